//! One instance as people save it, and broken files with the message that each needs.

use super::*;

#[test]
fn every_good_file_gives_the_same_instance() {
    // The file, whether it has due dates, and whether it can be read another way.
    let files = [
        ("bare-matrix.txt", false, true),
        ("clean.csv", true, false),
        ("empty-corner.xlsx", false, false),
        ("notes-sheet-first.xlsx", true, false),
        ("excel-unicode.txt", true, false),
        ("labelled-machines.txt", false, false),
        ("machines-as-rows.csv", true, false),
        ("markdown.md", true, false),
        ("numbered-jobs.csv", false, false),
        ("one-row-an-operation.csv", true, false),
        ("semicolons-1252.csv", true, true),
        ("sizes-then-machines.txt", false, true),
        ("title-and-total.csv", true, false),
    ];
    for (name, has_due_dates, in_doubt) in files {
        let reading = load(fixture(&format!("inputs/{name}")));
        assert_eq!(times(&reading.instance), TIMES, "{name}");
        assert_eq!(due_dates(&reading.instance), if has_due_dates { &DUE[..] } else { &[] }, "{name}");
        assert_eq!(
            [!reading.notices.is_empty(), !reading.alternatives.is_empty()],
            [in_doubt; 2],
            "{name}: {reading:?}"
        );
    }
}

#[test]
fn every_broken_file_names_its_fault() {
    let files = [
        ("bad-negative.csv", "line 3, column Cut: a time cannot be negative"),
        ("bad-letter.csv", "line 5, column Cut: \"7o\" is not a number"),
        ("bad-empty-cell.csv", "line 4, column Cut is empty; write 0 if it takes no time"),
        ("bad-cut-short.txt", "15 times were announced and 12 found"),
        ("bad-job-shop.txt", "job 2 visits the machines in another order: this is a job shop, not a flow shop"),
        ("bad-huge-header.txt", "the limit is 2,000 jobs"),
    ];
    for (name, message) in files {
        let found = refusal(fixture(&format!("inputs/{name}")));
        assert!(found.contains(message), "{name}: {found}");
    }
}
