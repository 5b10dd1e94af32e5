//! Exact numbers: times in thousandths, objective values in billionths.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Sub};

use serde::{Deserialize, Serialize};

/// A job, counted from 0. Users see it counted from 1.
pub type Job = usize;

/// Jobs in the order that they enter the shop. It may leave some out while an algorithm builds it.
pub type Order = Vec<Job>;

/// A moment or a duration, in ticks: thousandths of the user's unit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Time(pub i64);

/// An objective value in billionths, which holds any weight × time and any λ × time exactly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Cost(pub i128);

impl Time {
    pub const ZERO: Time = Time(0);
    pub const TICKS: i64 = 1_000;

    pub const fn whole(units: i64) -> Time {
        Time(units * Time::TICKS)
    }

    pub fn to_f64(self) -> f64 {
        if self.0.unsigned_abs() < 1 << f64::MANTISSA_DIGITS {
            return self.0 as f64 / Time::TICKS as f64;
        }
        // A float cannot hold this many ticks, and rounding them first would change the last digit.
        (self.0 / Time::TICKS) as f64 + (self.0 % Time::TICKS) as f64 / Time::TICKS as f64
    }
}

impl Cost {
    pub const ZERO: Cost = Cost(0);
    /// Worse than any schedule.
    pub const MAX: Cost = Cost(i128::MAX);
    pub const ONE: i128 = 1_000_000_000;

    pub fn to_f64(self) -> f64 {
        self.0 as f64 / Cost::ONE as f64
    }

    /// How far above `reference` this is, in percent of it. There is none for a reference of zero or less.
    pub fn percent_above(self, reference: Cost) -> Option<f64> {
        (reference.0 > 0).then(|| 100.0 * (self.0 - reference.0) as f64 / reference.0 as f64)
    }
}

impl From<Time> for Cost {
    fn from(time: Time) -> Cost {
        Cost(i128::from(time.0) * (Cost::ONE / i128::from(Time::TICKS)))
    }
}

/// `value` as a whole number of 10^-`decimals`, and whether digits were lost. Halves round away from zero.
pub(super) fn to_fixed(value: f64, decimals: u32) -> Option<(i64, bool)> {
    let scale = 10_i64.pow(decimals);
    if !value.is_finite() || value.abs() * scale as f64 > 4.6e18 {
        return None;
    }
    if value.fract() == 0.0 {
        return Some((value as i64 * scale, false));
    }
    // The shortest decimal text is what the user typed; its binary value may lie on the other side of a half.
    let text = value.abs().to_string();
    let (whole, fraction) = text.split_once('.')?;
    let mut digits = fraction.bytes().map(|digit| i64::from(digit - b'0'));
    let kept = (0..decimals).fold(whole.parse::<i64>().ok()?, |sum, _| sum * 10 + digits.next().unwrap_or(0));
    let next = digits.next();
    let magnitude = kept + i64::from(next >= Some(5));
    Some((if value < 0.0 { -magnitude } else { magnitude }, next.is_some()))
}

pub(super) fn write_fixed(f: &mut fmt::Formatter, value: i128, decimals: usize) -> fmt::Result {
    let digits = format!("{:0width$}", value.unsigned_abs(), width = decimals + 1);
    let (whole, fraction) = digits.split_at(digits.len() - decimals);
    let fraction = fraction.trim_end_matches('0');
    let sign = if value < 0 { "-" } else { "" };
    let point = if fraction.is_empty() { "" } else { "." };
    f.pad(&format!("{sign}{whole}{point}{fraction}"))
}

macro_rules! exact_number {
    ($name:ident, $decimals:literal) => {
        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                write_fixed(f, self.0.into(), $decimals)
            }
        }
        impl Add for $name {
            type Output = $name;
            fn add(self, other: $name) -> $name {
                $name(self.0 + other.0)
            }
        }
        impl AddAssign for $name {
            fn add_assign(&mut self, other: $name) {
                self.0 += other.0;
            }
        }
        impl Sub for $name {
            type Output = $name;
            fn sub(self, other: $name) -> $name {
                $name(self.0 - other.0)
            }
        }
        impl Sum for $name {
            fn sum<I: Iterator<Item = $name>>(items: I) -> $name {
                $name(items.map(|item| item.0).sum())
            }
        }
    };
}
exact_number!(Time, 3);
exact_number!(Cost, 9);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_are_read_as_typed() {
        assert_eq!(to_fixed(0.1, 3), Some((100, false)));
        assert_eq!(to_fixed(1.0005, 3), Some((1001, true)));
        assert_eq!(to_fixed(-2.0004, 3), Some((-2000, true)));
        assert_eq!(to_fixed(1e-7, 3), Some((0, true)));
        assert_eq!(to_fixed(1e15, 3), Some((1_000_000_000_000_000_000, false)));
        assert_eq!(to_fixed(1e16, 3), None);
        assert_eq!(to_fixed(f64::NAN, 3), None);
    }

    #[test]
    fn numbers_print_without_padding_zeros() {
        assert_eq!([Time(7500), Time(-50), Time(0), Time(20_000)].map(|t| t.to_string()), ["7.5", "-0.05", "0", "20"]);
        assert_eq!(Cost::from(Time(1)).to_string(), "0.001");
    }
}
