//! What a header or a label means, in its usual spellings.

use std::sync::LazyLock;

use super::number::loosely;
use crate::model::Sorting;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// "Job", "ID": the heading of the jobs' names.
    Job,
    /// "Machine", "Stage": the heading of the stages' names.
    Machine,
    /// "Machines": the count at each stage.
    Count,
    Step,
    Time,
    Due,
    Release,
    Weight,
    Setup,
    Available,
    Speed,
    /// Totals, averages and results.
    Summary,
    Note,
    /// Any other name.
    Name,
}

impl Role {
    /// Whether it is a value that each job has once.
    pub fn is_of_jobs(self) -> bool {
        matches!(self, Role::Due | Role::Release | Role::Weight)
    }

    /// What a row or column in this role holds.
    pub fn noun(self) -> &'static str {
        match self {
            Role::Job => "job numbers",
            Role::Count => "machine counts",
            Role::Due => "due dates",
            Role::Release => "release dates",
            Role::Weight => "weights",
            Role::Setup => "setups",
            Role::Available => "availability",
            Role::Speed => "speeds",
            Role::Summary => "totals",
            Role::Note => "notes",
            Role::Machine | Role::Step | Role::Time | Role::Name => "times",
        }
    }
}

/// Spellings in lower case, without accents, spaces, punctuation or units.
const SURE: [(Role, &str); 12] = [
    (
        Role::Job,
        "job jobs j id no nr num number index idx name names order orders task tasks product products part parts item \
         items lot batch sku code ref unnamed workorder wo po model auftragsnummer auftragsnr auftrag auftrage tache taches travail commande produit trabajo trabajos \
         tarea tareas pedido producto tarefa tarefas produto lavoro commessa zlecenie zadanie lp taak is isler nombre \
         nom nome nazwa работа задание заказ 工件 作业 ジョブ",
    ),
    (
        Role::Machine,
        "machine stage stages station stations workstation workcenter workcentre resource process processor mc \
         maschine stufe maquina macchina maszyna makine etapa poste станок машина 机器 機械",
    ),
    (
        Role::Count,
        "machines machinecount machinecounts numberofmachines noofmachines nummachines nmachines parallelmachines \
         machinesperstage machinesateachstage machinesinstage identicalmachines noofmc mk count workers parallel capacity servers maschinen \
         anzahlmaschinen maquinas macchine maszyny",
    ),
    (Role::Step, "step operation operations op sequence seq position pos arbeitsgang operacion"),
    (
        Role::Time,
        "time times duration processingtime processingtimes processtime proctime processing ptime runtime pij pj pt \
         minutes hours seconds zeit dauer bearbeitungszeit temps duree tiempo duracion tempo czas sure время",
    ),
    (
        Role::Due,
        "due duedate duedates duetime dueby dueat duein dueday datedue deadline deadlines dj di dd deliverydate \
         promisedate promiseddate promised needby needdate requiredby lieferdatum faelligkeit delai fallig falligkeit falligkeitstermin falligkeitsdatum termin \
         liefertermin frist echeance datedecheance datelimite fechadeentrega fechaentrega fechalimite vencimiento plazo \
         prazo datadeentrega scadenza teslimtarihi срок 交货期 納期",
    ),
    (
        Role::Release,
        "release releases releasedate releasedates releasetime releasetimes released rj ri readytime readydate \
         arrival arrivals arrivaltime arrivaldate earlieststart availablefrom rd aj arrives bereitstellung datadeliberacao rel reldate ankunftszeit freigabezeit datedarrivee fechadeliberacion tiempodellegada freigabe freigabetermin ankunft \
         datededisponibilite llegada fechadellegada liberacion chegada rilascio",
    ),
    (
        Role::Weight,
        "weight weights wj wi wt wgt weighting ponderation 权重 importance tardinessweight gewicht gewichtung poids peso waga agirlik вес",
    ),
    (Role::Available, "available availability availableat"),
    (Role::Speed, "speed speeds"),
    (
        Role::Summary,
        "total totals sum sums σ ∑ subtotal grandtotal rowtotal totaltime totalprocessingtime totalwork average avg \
         mean median min max minimum maximum makespan cmax optimum optimal bestknown lowerbound upperbound summe gesamt \
         mittelwert somme moyenne suma soma totale totaal razem toplam итого всего сумма 合计 合計",
    ),
    (
        Role::Note,
        "note notes comment comments remark remarks description customer client source status colour color date \
         bemerkung kommentar kunde uwagi notas",
    ),
];

/// The role that this spelling always has.
fn sure_role(spelling: &str) -> Option<Role> {
    static SORTED: LazyLock<Vec<(&str, Role)>> = LazyLock::new(|| {
        let mut all: Vec<_> =
            SURE.iter().flat_map(|&(role, list)| list.split(' ').map(move |word| (word, role))).collect();
        all.order_by(|&(word, _)| word);
        all
    });
    SORTED.binary_search_by_key(&spelling, |&(word, _)| word).ok().map(|found| SORTED[found].1)
}

/// Words that suggest a role, but could also be in the name of a stage.
const LIKELY: [(Role, &str); 5] = [
    (Role::Due, "d due deadline delivery target entrega livraison consegna"),
    (Role::Release, "r release ready arrival start"),
    (Role::Weight, "w weight priority prio penalty prioritat priorite prioridad prioridade"),
    (Role::Summary, "total sum average completion tardiness lateness slack cj tj flow late rank slope"),
    (Role::Note, "quantity qty price cost"),
];

const SETUP: &str = "setup setups changeover rustzeit rusten preparacion reglage przezbrojenie";
const TITLES: &str = "exercise example table problem instance week homework assignment page figure chapter n m seed";
const OPERATIONS: &str = "print cut bind sew weld paint drill mill turn grind polish assemble assembly pack packag wash dry \
    bake bak mix press lathe oven saw sand finish inspect inspection test fold machin assembl";
/// What may stand beside "machines" in the label of their counts.
const COUNTING: &str = "number no nb nr num of parallel identical available nombre numero de anzahl";
const FILLER: &str = "time times of for on at in the";
const UNITS: &str =
    "s sec secs second seconds min mins minute minutes minuten h hr hrs hour hours std day days week weeks";
const JOB_STEMS: &str = "j job task order product part item lot auftrag tache trabajo tarea tarefa lavoro zadanie is";
const MACHINE_STEMS: &str = "m mc mach machine stage station ws op operation process maschine maquina macchina maszyna";

fn has(list: &str, word: &str) -> bool {
    list.contains(word) && list.split(' ').any(|known| known == word)
}

pub(super) fn is_unit(word: &str) -> bool {
    has(UNITS, &word.trim_matches(['(', ')', '[', ']', '.']).to_lowercase())
}

/// A name without a unit in brackets at its end, and that unit.
pub(super) fn split_unit(text: &str) -> (&str, Option<&str>) {
    let unit = text.strip_suffix([')', ']']).and_then(|text| text.rsplit_once(['(', '[']));
    unit.filter(|(_, unit)| is_unit(unit)).map_or((text, None), |(name, unit)| (name.trim_end(), Some(unit)))
}

/// Brackets hold a unit or a symbol, except in "M1 (setup)", "Setup (Cut)" and "Time (M1)".
fn without_aside(text: &str) -> &str {
    let Some((start, aside)) = text.split_once(['(', '[']) else { return text };
    let aside = aside.trim_end_matches([')', ']']);
    let is_setup = |part: &str| has(SETUP, &part.to_lowercase().replace("time", "").replace(['-', ' '], ""));
    let names_stage = !is_unit(aside) && (aside.len() > 2 || aside.ends_with(char::is_numeric));
    let is_time = ["time", "processing time"].contains(&start.trim().to_lowercase().as_str());
    if start.chars().count() <= 1
        || is_setup(aside)
        || is_time && is_numbered_machine(aside)
        || is_setup(start) && names_stage
    {
        text
    } else {
        start
    }
}

/// The words of a label, in plain lower case: "Due_date2 (min)" gives due, date, 2. A marked label has none.
pub(super) fn words(text: &str) -> Vec<String> {
    if text.len() > 200 || is_marked(text) {
        return Vec::new();
    }
    let mut words = vec![String::new()];
    let mut last = ' ';
    for written in without_aside(text).chars().filter(|letter| !('\u{300}'..'\u{370}').contains(letter)) {
        let letter = written.to_lowercase().next().unwrap_or(written);
        let accented =
            "áàâäãéèêíıóôöõúüçşğñⱼ".chars().take_while(|_| !letter.is_ascii()).position(|accented| accented == letter);
        let letter = accented.map_or(letter, |index| char::from(b"aaaaaeeeiioooouucsgnj"[index]));
        let kept = letter.is_alphanumeric() || letter == '∑';
        if !kept || letter.is_ascii_digit() != last.is_ascii_digit() || last.is_lowercase() && written.is_uppercase() {
            words.push(String::new());
        }
        words.last_mut().into_iter().filter(|_| kept).for_each(|word| word.push(letter));
        last = written;
    }
    words.retain(|word| !word.is_empty());
    if words.len() > 1 && words.last().is_some_and(|word| word.len() > 1 && has(UNITS, word)) {
        words.truncate(words.len() - if words.len() > 2 && words[words.len() - 2] == "in" { 2 } else { 1 });
    }
    words
}

pub(super) fn role(text: &str) -> Role {
    if ["#", "№", "N°", "Nº", "Unnamed: 0"].contains(&text) {
        return Role::Job;
    }
    let words = words(text);
    let sure = |words: &[String]| sure_role(&words.concat());
    let pair = || match &words[..] {
        [owner, rest @ ..] if !rest.is_empty() => match (sure(std::slice::from_ref(owner))?, sure(rest)?) {
            (Role::Job | Role::Machine | Role::Step, Role::Job) => sure(std::slice::from_ref(owner)),
            (Role::Job, role @ (Role::Due | Role::Release | Role::Weight)) => Some(role),
            (Role::Due, Role::Due) => Some(Role::Due),
            // A corner such as "Job \ Machine" names the rows first.
            (Role::Job, Role::Machine | Role::Count) => Some(Role::Job),
            (Role::Count, Role::Job) => Some(Role::Machine),
            _ => None,
        },
        _ => None,
    };
    let with_symbol = || {
        let (_, rest) = words.split_last().filter(|(last, _)| last.len() <= 2 && loosely(last).is_none())?;
        sure(rest).filter(|&role| role.is_of_jobs() || role == Role::Summary)
    };
    let counts = || {
        let mut rest = words.iter().filter(|word| !has(COUNTING, word));
        sure(std::slice::from_ref(rest.next()?)).filter(|&role| role == Role::Count && rest.next().is_none())
    };
    let may_be_setup =
        words.iter().any(|word| word.len() > 2 && (word.starts_with("set") || SETUP.contains(word.as_str())));
    if may_be_setup && setup_target(text).is_some() {
        Role::Setup
    } else {
        sure(&words).or_else(pair).or_else(with_symbol).or_else(counts).unwrap_or(Role::Name)
    }
}

/// The role that a name hints at.
pub(super) fn likely_role(text: &str) -> Option<Role> {
    let words = words(text);
    let hints = |list: &str| has(list, &words.concat()) || words.iter().any(|word| word.len() > 1 && has(list, word));
    LIKELY.iter().find(|(_, list)| hints(list)).map(|&(role, _)| role)
}

/// The words of a stage's name that tell it from others: "Time on M1" gives "m1".
pub(super) fn stage_key(text: &str) -> String {
    words(text).into_iter().filter(|word| !has(FILLER, word) && word != "processing").collect()
}

/// For a setup header, the key of the stage that it names, which may be empty.
pub(super) fn setup_target(text: &str) -> Option<String> {
    let words = words(text).join(" ").replace("set up", "setup").replace("change over", "changeover");
    let words = words.replace("setuptime", "setup");
    let rest = words.split(' ').filter(|word| !has(SETUP, word) && !has(FILLER, word));
    words.split(' ').any(|word| has(SETUP, word)).then(|| rest.collect())
}

/// A numbered name, such as "M2" or "Job C": its stem, and its number.
pub(super) fn series(text: &str) -> Option<(String, usize)> {
    match &words(text)[..] {
        // In a textbook, p1j is the time on machine 1, and s1j the setup.
        [stem, number, index] | [stem, index, number] if has("p s", stem) && has("j i", index) => {
            Some((stem.replace('p', "m"), number.parse().ok()?))
        }
        [stem, letter] if matches!(letter.as_bytes(), [b'a'..=b'z']) => {
            Some((stem.clone(), usize::from(letter.as_bytes()[0] - b'a') + 1))
        }
        [stem, number] if loosely(stem).is_none() => Some((stem.clone(), number.parse().ok()?)),
        _ => None,
    }
}

pub(super) fn is_numbered_job(text: &str) -> bool {
    series(text).is_some_and(|(stem, _)| has(JOB_STEMS, &stem))
}

/// "S1" or "ST1", which may also be a stage.
pub(super) fn is_numbered_setup(text: &str) -> bool {
    series(text).is_some_and(|(stem, _)| has("s st", &stem))
}

pub(super) fn is_numbered_machine(text: &str) -> bool {
    series(text).is_some_and(|(stem, _)| has(MACHINE_STEMS, &stem))
}

/// Whether this is a usual name for a stage, such as "Cut" or "Cutting".
pub(super) fn is_operation(text: &str) -> bool {
    let word = words(text).concat();
    ["", "ing", "ting"].iter().any(|ending| word.strip_suffix(ending).is_some_and(|stem| has(OPERATIONS, stem)))
}

/// Such as "Exercise" or "Jobs: 5", which a number may follow without making a row of a table.
pub(super) fn is_title(text: &str) -> bool {
    let words = words(text);
    words.first().is_some_and(|first| has(TITLES, first)) && series(text).is_none()
        || words.iter().any(|word| word == "jobs")
}

pub(super) fn is_comment(text: &str) -> bool {
    text.starts_with(['#', '%']) || text.starts_with("//")
}

pub(super) fn is_formula(text: &str) -> bool {
    text.starts_with(['=', '+', '-', '@', '\t', '\r', '\'', '＝', '＋', '－', '＠'])
}

fn misleads(name: &str) -> bool {
    is_formula(name)
        || is_comment(name)
        || is_title(name)
        || name.starts_with('[')
        || name.contains(" #")
        || likely_role(name) == Some(Role::Summary)
        || name.ends_with([':', '=', '*', '\\'])
        || !name.contains(char::is_alphanumeric)
        || role(name) != Role::Name
        || split_unit(name).1.is_some()
}

pub(super) fn misleads_as_job(name: &str) -> bool {
    misleads(name) || is_numbered_machine(name) || is_operation(name)
}

pub(super) fn misleads_as_stage(name: &str) -> bool {
    let in_doubt = is_numbered_setup(name) || likely_role(name).is_some() || is_unit(name);
    misleads(name) || in_doubt || is_numbered_job(name) || loosely(name).is_some()
}

/// Whether the text opens with an apostrophe that says, as in a spreadsheet: this is a name, whatever it looks like.
fn is_marked(text: &str) -> bool {
    let is_quote = |name: &str| name.ends_with('\'') && !misleads_as_job(name) && !misleads_as_stage(name);
    text.strip_prefix('\'').is_some_and(|name| !is_quote(name))
}

/// The name that a label gives.
pub(super) fn name(label: &str) -> &str {
    if is_marked(label) { &label[1..] } else { split_unit(label.trim_end_matches([':', '=', ' '])).0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn headers_are_known_in_their_usual_spellings() {
        let cases: [(Role, &[&str]); 8] = [
            (Role::Due, &["Due", "DUE DATE", "due_date", "DueDate", "Due (days)", "Due in hours", "d_j", "Fälligkeit"]),
            (Role::Release, &["Release time", "r_j", "Arrival", "Job release date"]),
            (Role::Weight, &["Weight:", "w(j)", "Job weight"]),
            (Role::Job, &["Job ID", "Order no.", "#", "Job \\ Machine", "Tâche"]),
            (Role::Machine, &["Machine", "Stage name", "Machines / Jobs"]),
            (Role::Count, &["# machines", "No. of machines"]),
            (Role::Setup, &["Set-up time M1", "Print setup"]),
            (Role::Name, &["Print", "Job 1", "Machine A", "'Due", "Due diligence", ""]),
        ];
        for (expected, headers) in cases {
            headers.iter().for_each(|header| assert_eq!(role(header), expected, "{header}"));
        }
    }

    #[test]
    fn an_apostrophe_is_dropped_only_where_it_marks_a_name() {
        assert_eq!(
            ["'=1+1", "'Total", "''x", "'a'", "M1:", "Cut (min)"].map(name),
            ["=1+1", "Total", "'x", "'a'", "M1", "Cut"]
        );
    }
}
