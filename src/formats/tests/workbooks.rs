//! xlsx and ods files, as other programs wrote them and as an ill-wisher might.

use super::*;

fn ods(rows: &str) -> Vec<u8> {
    zipped(&[("content.xml".into(), format!("<table name=\"A\">{rows}</table>").into_bytes())])
}

#[test]
fn a_workbook_is_read_past_titles_formulas_totals_and_a_far_away_cell() {
    for name in ["two-sheets.xlsx", "offset.ods"] {
        let instance = load(fixture(&format!("workbooks/{name}"))).instance;
        assert_eq!(times(&instance), TIMES);
        assert_eq!(due_dates(&instance), DUE);
        assert_eq!((instance.job_name(2), instance.stage_name(1)), ("Menü & more".into(), "Cut".into()));
    }
    assert_eq!(
        load(fixture("workbooks/offset.ods")).understood,
        "5 jobs × 3 machines, rows are jobs, due dates from column G"
    );
}

#[test]
fn each_sheet_is_a_choice_and_stored_numbers_are_never_in_doubt() {
    let reading = pick(fixture("workbooks/two-sheets.xlsx"), "week 2").unwrap();
    assert_eq!(reading.choices, ["Week 1", "Week 2", "Dates"]);
    assert_eq!(times(&reading.instance), [[0.3, 1.234], [2.5, 4.]]);
    assert!(reading.notices.is_empty());
}

#[test]
fn a_calendar_date_is_not_taken_for_its_serial_number() {
    let error = pick(fixture("workbooks/two-sheets.xlsx"), "Dates").unwrap_err().to_string();
    assert!(error.starts_with("sheet Dates: row 2, column Due: \"2026-01-05\" is not a number"), "{error}");
}

#[test]
fn a_small_workbook_that_unpacks_to_something_huge_is_refused() {
    let bomb = zipped(&[("content.xml".into(), vec![b' '; 65 << 20])]);
    assert!(refusal(&bomb).contains("64 MB once unpacked"));
    let cell = r#"<table-cell number-columns-repeated="16000" value="1"/>"#;
    assert!(
        refusal(ods(&format!(r#"<table-row number-rows-repeated="1000000">{cell}</table-row>"#))).contains("limit")
    );

    // The same bomb, announcing 100 bytes.
    let mut liar = bomb;
    let entry = liar.windows(4).rposition(|bytes| bytes == b"PK\x01\x02").unwrap();
    liar[entry + 24..entry + 28].copy_from_slice(&100_u32.to_le_bytes());
    assert!(refusal(liar).contains("damaged"));
}

#[test]
fn a_cut_or_foreign_zip_file_is_refused() {
    assert!(refusal(&fixture("inputs/empty-corner.xlsx")[..3000]).contains("damaged or cut short"));
    assert!(refusal(zipped(&[("a.txt".into(), b"1 2".into())])).contains("no xlsx or ods"));
}
