//! Looks down a stage's queue, at eight jobs at once, for one that can fill a gap.

use wide::i32x8;

use super::identical::JOB_BITS;
use crate::model::Job;

const LOOK_AHEAD: usize = 8;
/// The sum of two such numbers fits an `i32`.
const BITS: u32 = 30;

/// The arrivals and times of the queue's jobs, in its order. They only choose who goes next, so no cost is wrong if the
/// longest schedules lose their last bits here.
pub struct Outlook {
    shift: u32,
    arrivals: Vec<i32>,
    times: Vec<i32>,
}

impl Outlook {
    /// No entry is later than `horizon`.
    pub fn new(jobs: usize, horizon: i64) -> Outlook {
        Outlook {
            shift: (i64::BITS - horizon.leading_zeros()).saturating_sub(BITS).max(JOB_BITS),
            // Beyond the queue's end, nothing arrives in time.
            arrivals: vec![1 << BITS; jobs + LOOK_AHEAD],
            times: vec![1; jobs + LOOK_AHEAD],
        }
    }

    /// `arrivals` and `times` are entries, by job.
    #[inline(always)]
    pub fn line_up(&mut self, queue: &[Job], arrivals: &[i64], times: &[i64]) {
        for ((arrival, time), &job) in self.arrivals.iter_mut().zip(&mut self.times).zip(queue) {
            (*arrival, *time) = ((arrivals[job] >> self.shift) as i32, ((times[job] >> self.shift) as i32).max(1));
        }
    }

    /// The place of the first job that can start before the one whose turn it is arrives, and will not delay it: either
    /// it ends in time, or a second machine is free for the other.
    #[inline(always)]
    pub fn filler(&self, turn: usize, free: i64, second_free: Option<i64>) -> Option<usize> {
        let (coarse, awaited) = (|entry: i64| (entry >> self.shift) as i32, self.arrivals[turn]);
        let ahead = |row: &[i32]| i32x8::new(row[turn + 1..].first_chunk().copied().unwrap_or_default());
        let counted = if second_free.is_some_and(|second| coarse(second) <= awaited) { 1 } else { i32::MAX };
        let starts = ahead(&self.arrivals).max(i32x8::splat(coarse(free)));
        let in_time = (starts + ahead(&self.times).min(i32x8::splat(counted)) - i32x8::splat(awaited + 1)).to_bitmask();
        (in_time != 0).then(|| turn + 1 + in_time.trailing_zeros() as usize)
    }

    /// The job at this place goes back by one, to make way for a filler.
    #[inline(always)]
    pub fn put_back(&mut self, place: usize) {
        (self.arrivals[place + 1], self.times[place + 1]) = (self.arrivals[place], self.times[place]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_filler_must_end_in_time_unless_a_second_machine_is_free() {
        // At the larger scale, entries lose their last bits.
        for scale in [1, 1 << 40] {
            let entry = |time: i64| (time * scale) << JOB_BITS;
            let mut outlook = Outlook::new(4, entry(100));
            outlook.line_up(&[0, 1, 2, 3], &[10, 12, 5, 2].map(entry), &[1, 1, 6, 7].map(entry));
            assert_eq!(outlook.filler(0, entry(3), Some(entry(11))), Some(3));
            assert_eq!(outlook.filler(0, entry(4), None), None);
            assert_eq!(outlook.filler(0, entry(4), Some(entry(10))), Some(2));
            assert_eq!(outlook.filler(0, entry(10), Some(entry(10))), None);
            assert_eq!(outlook.filler(3, 0, Some(0)), None);
        }
    }
}
