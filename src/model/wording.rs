//! Turns of phrase that messages, captions and reports share.

/// "1 job", "2 jobs".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// "8 jobs × 4 machines".
pub fn jobs_by_machines(jobs: usize, machines: usize) -> String {
    format!("{} × {}", counted(jobs, "job"), counted(machines, "machine"))
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// What a stage without a name is called: "M1", or "Stage 1" in a shop with parallel machines.
pub fn default_stage_name(stage: usize, parallel: bool) -> String {
    format!("{}{}", if parallel { "Stage " } else { "M" }, stage + 1)
}
