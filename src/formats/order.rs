//! A job order as text.

use crate::model::{Dispatch, Instance, Job, Order, Solution};

fn find_job(instance: &Instance, word: &str) -> Result<Job, String> {
    let jobs = 0..instance.jobs();
    if let Ok(number) = word.parse::<usize>() {
        return number
            .checked_sub(1)
            .ok_or_else(|| format!("there is no job 0: the jobs are 1 to {}", instance.jobs()));
    }
    let lower = word.to_lowercase();
    let named = |test: &dyn Fn(&str) -> bool| {
        jobs.clone().filter(|&job| test(&instance.job_name(job).to_lowercase())).collect::<Order>()
    };
    match (&named(&|name| name == lower)[..], &named(&|name| name.starts_with(&lower))[..]) {
        (&[job], _) | ([], &[job]) => Ok(job),
        (_, []) => Err(format!("\"{word}\" is not a job: use job numbers or names")),
        _ => Err(format!("\"{word}\" fits several jobs: use its number")),
    }
}

/// Jobs by number from 1, by name or by the start of a name, parted by commas, or else by spaces or dashes.
pub fn parse_jobs(instance: &Instance, text: &str) -> Result<Order, String> {
    let parts = |separators: &[char]| {
        let words = text.split(separators).map(str::trim).filter(|word| !word.is_empty());
        // Jobs may be named by order numbers.
        let is_beyond = |word: &str| word.parse().is_ok_and(|number: usize| !(1..=instance.jobs()).contains(&number));
        let named = |word: &str| (0..instance.jobs()).find(|&job| instance.job_name(job) == word);
        match words.clone().any(is_beyond).then(|| words.clone().map(named).collect()).flatten() {
            Some(order) => Ok(order),
            None => words.map(|word| find_job(instance, word)).collect(),
        }
    };
    let by_commas: Result<Order, String> = parts(&[',', ';']);
    by_commas.or_else(|_| parts(&[',', ';', ' ', '\t', '\n', '-', '→', '>']))
}

/// Every job, once.
pub fn parse_order(instance: &Instance, text: &str) -> Result<Order, String> {
    let order = parse_jobs(instance, text)?;
    Solution::Order(order.clone(), Dispatch::Best).validate(instance)?;
    Ok(order)
}

/// Job numbers from 1, such as "3,1,2".
pub fn order_text(order: &[Job]) -> String {
    order.iter().map(|job| (job + 1).to_string()).collect::<Vec<_>>().join(",")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_names_and_initials_all_work() {
        let instance = crate::instances::built_in("joinery").unwrap();
        for text in ["3,1,4,2", "3 1 4 2", "c-a-d-b", "Cabinet, armchair, 4, B,"] {
            assert_eq!(parse_order(&instance, text), Ok(vec![2, 0, 3, 1]));
        }
        assert_eq!(parse_order(&instance, "1,2,2,4").unwrap_err(), "job Bench appears twice");
        assert_eq!(parse_order(&instance, "1,2,3,9").unwrap_err(), "there is no job 9: the jobs are 1 to 4");
        assert!(parse_order(&instance, "1,x").unwrap_err().starts_with("\"x\" is not a job"));
    }

    #[test]
    fn numbers_that_can_only_be_names_are_names() {
        let instance =
            crate::formats::read(b"Job,M1,M2\n17,1,2\n3,4,5\n50,6,7\n", &Default::default()).unwrap().instance;
        assert_eq!(parse_order(&instance, "3,50,17"), Ok(vec![1, 2, 0]));
        assert_eq!(parse_order(&instance, "3,1,2"), Ok(vec![2, 0, 1]));
    }
}
