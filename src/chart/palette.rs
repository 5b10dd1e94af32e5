//! Colours by their role.

use crate::model::Job;

/// After Paul Tol's "light" scheme, made to carry black text and to stay apart with colour blindness.
const JOB_COLOURS: [u32; 9] =
    [0x77AADD, 0xEE8866, 0xEEDD88, 0x44BB99, 0xFFAABB, 0x99DDFF, 0xAAAA00, 0xD4D4D4, 0xBBCC33];

/// For lines, on a light and on a dark ground. After Okabe and Ito.
const SERIES: [(u32, u32); 8] = [
    (0x0072B2, 0x56B4E9),
    (0xD55E00, 0xF0883E),
    (0x009E73, 0x2FD0A0),
    (0xB8569A, 0xE69AC6),
    (0x9A7B00, 0xF0E442),
    (0x5B3FB5, 0xB0A0FF),
    (0x555555, 0xCCCCCC),
    (0x8C2D19, 0xFF9D8F),
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Theme {
    #[default]
    Light,
    Dark,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Paint {
    Surface,
    Ink,
    Muted,
    Grid,
    /// A bar that is not singled out.
    Neutral,
    Accent,
    Good,
    Bad,
    Job(Job),
    /// Text on a job's colour.
    OnJob,
    Series(usize),
}

/// Further rounds of the nine colours are paler and darker in turn.
pub(super) fn job_colour(job: Job) -> u32 {
    let shade = |channel: u8| match job / JOB_COLOURS.len() % 3 {
        0 => channel,
        1 => channel + (255 - channel) / 3,
        _ => channel - channel / 6,
    };
    u32::from_be_bytes(JOB_COLOURS[job % JOB_COLOURS.len()].to_be_bytes().map(shade)) & 0xFF_FFFF
}

impl Paint {
    /// As `#rrggbb`. The page's style sheet has the same values.
    pub fn colour(self, theme: Theme) -> String {
        let (light, dark) = match self {
            Paint::Surface => (0xFFFFFF, 0x1A1F29),
            Paint::Ink => (0x1B2230, 0xE8ECF3),
            Paint::Muted => (0x566175, 0xA3AEC2),
            Paint::Grid => (0xE6E9EF, 0x2C3442),
            Paint::Neutral => (0xC3CAD6, 0x4A5568),
            Paint::Accent => (0x2255D6, 0x85ABFF),
            Paint::Good => (0x0E7A55, 0x4FD1A1),
            Paint::Bad => (0xC2332B, 0xFF8F85),
            Paint::Job(job) => (job_colour(job), job_colour(job)),
            Paint::OnJob => (0x10141C, 0x10141C),
            Paint::Series(index) => SERIES[index % SERIES.len()],
        };
        format!("#{:06x}", if theme == Theme::Light { light } else { dark })
    }
}
