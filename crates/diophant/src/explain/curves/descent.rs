//! The words for a descent to Thue equations.

use arith::Poly;
use proof::Assumption;
use proof::curves::DescentRecord;
use proof::steps::Step;

use crate::explain::{Writer, thue};
use crate::notation::{Notation, counted};

pub(super) fn describe(record: &DescentRecord, writer: &Writer) -> Vec<String> {
    let (descent, p) = (&record.descent, record.descent.prime);
    let x = if record.square_of.is_some() { "X" } else { &writer.x };
    let write = |poly: &Poly| format!("${}$", Notation::Latex.univariate(poly, x));
    let joined = |items: Vec<String>| items.join(", ");
    let square = record
        .square_of
        .as_ref()
        .map(|line| format!(" for $X = ({})^{{2}}$", Notation::Latex.univariate(line, &writer.x)));
    let scale = if descent.scale.is_one() { String::new() } else { format!("${}$ times ", descent.scale) };
    let mut paragraphs = vec![format!(
        "At a solution of {}, the value of {}{} is {scale}a power with exponent ${p}$. We try its integer roots. Otherwise, for a root $\\theta$ of {}, \
         the valuations of ${x} - \\theta$ are multiples of ${p}$ except above {}.",
        writer.equation(&record.curve),
        write(&descent.right),
        square.unwrap_or_default(),
        descent.factors.iter().map(write).collect::<Vec<String>>().join(" or of "),
        joined(record.bad_primes.iter().map(|prime| format!("${prime}$")).collect())
    )];
    if record.fields.is_empty() {
        paragraphs.push("Following the roots modulo the powers of these primes shows that one of them allows no solution.".into());
        return paragraphs;
    }
    let fields = record.fields.iter().filter(|(discriminant, _)| !discriminant.is_one());
    let fields = fields.map(|(discriminant, bound)| format!("In the field of discriminant ${discriminant}$, the primes of norm up to ${bound}$ generate the class group"));
    let theorem = match record.assumption {
        Assumption::None => "by Minkowski's bound",
        Assumption::Grh => {
            "under GRH, by the criterion of Belabas, Diaz y Diaz and Friedman or by Bach's bound"
        }
    };
    paragraphs.push(format!(
        "{}Power residue characters show that the $S$-units found span all those modulo such powers. With the valuations and signs that can occur, \
         ${x} - \\theta = \\xi z^{{{p}}}$ for one of {} of $\\xi$. For each, {}${x}$ is a quotient of two binary forms, whose denominator has finitely many values. \
         Local conditions leave {} of $\\xi$ and {}.",
        fields.map(|field| format!("{field}, {theorem}. ")).collect::<String>(),
        counted(record.classes, "value"),
        if p == 2 { "$z$ lies on a conic, which we parametrise if it has a point. Then " } else { "" },
        counted(record.coverings, "value"),
        counted(record.equations, "equation")
    ));
    let bakers: Vec<_> = record
        .steps
        .iter()
        .filter(|(_, step)| matches!(step, Step::Thue(thue) if thue.baker.is_some()))
        .collect();
    if record.equations > 0 {
        paragraphs.push(format!(
            "Of these, {} need Baker's method, and the others fall to congruences, to the factors of the form, or to its having no real root.{}",
            bakers.len(),
            if bakers.is_empty() { "" } else { " The first goes as follows." }
        ));
    }
    if let Some((unknowns, Step::Thue(first))) = bakers.first() {
        paragraphs.extend(thue::describe(first, &Writer::new(writer.original, *unknowns)));
    }
    paragraphs
}
