//! Scales, and round numbers along them.

/// Maps a range of values to a range of pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    pub values: (f64, f64),
    pub pixels: (f64, f64),
}

impl Scale {
    pub fn at(self, value: f64) -> f64 {
        let span = self.values.1 - self.values.0;
        self.pixels.0 + (self.pixels.1 - self.pixels.0) * if span == 0.0 { 0.5 } else { (value - self.values.0) / span }
    }

    /// Multiples of 1, 2 or 5 times a power of ten, at least `spacing` pixels apart.
    pub fn ticks(self, spacing: f64) -> Vec<f64> {
        let (low, high) = self.values;
        let least = (high - low) * spacing / (self.pixels.1 - self.pixels.0).abs().max(spacing);
        if !(least > 0.0 && least.is_finite()) {
            return vec![low];
        }
        let power = libm::pow(10.0, libm::log10(least).floor());
        let step = [1.0, 2.0, 5.0]
            .map(|factor| factor * power)
            .into_iter()
            .find(|&step| step >= least)
            .unwrap_or(10.0 * power);
        let first = (low / step).ceil();
        (0..200).map(|index| (first + f64::from(index)) * step).take_while(|&tick| tick <= high).collect()
    }
}

/// 2500000 as "2.5M", for an axis of counts.
pub fn compact(count: f64) -> String {
    let (divisor, unit) =
        [(1e9, "G"), (1e6, "M"), (1e3, "k")].into_iter().find(|&(divisor, _)| count >= divisor).unwrap_or((1.0, ""));
    format!("{}{unit}", (count / divisor * 10.0).round() / 10.0)
}
