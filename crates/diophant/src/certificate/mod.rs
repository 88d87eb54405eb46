//! Certificates: an answer with the hints from which its proof can be repeated.

mod replies;
mod subfield_replies;
mod table;

use std::collections::BTreeSet;
use std::io::Write;
use std::path::Path;
use std::sync::Arc;

use proof::{Context, Unproved};
use serde::{Deserialize, Serialize};

use crate::answer::tuple;
use crate::family::FamilyData;
use crate::solve::{assemble, collector_for};
use crate::supervise::supervise;
use crate::{Answer, Equation, Error, Family, Grh, Integer, Method, Options, Status, text_file};
pub(crate) use replies::{Recorder, Replies};

const FORMAT: &str = "diophant certificate";
const VERSION: u64 = 1;
const FILE_BYTES: u64 = 256 << 20;

/// A claim about the solutions of an equation, with evidence. Nothing in it is believed until
/// [`Certificate::verify`] has accepted it. The format is described in `docs/certificates.md`.
#[derive(Clone, Debug)]
pub struct Certificate {
    equation: Equation,
    contents: Contents,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Contents {
    format: String,
    version: u64,
    equation: String,
    variables: Vec<String>,
    bound: Option<Integer>,
    positive: bool,
    status: Status,
    solutions: Vec<Vec<Integer>>,
    families: Vec<FamilyData>,
    method: Method,
    grh: Grh,
    replies: Arc<Replies>,
}

impl Certificate {
    pub(crate) fn of(answer: &Answer) -> Certificate {
        let contents = Contents {
            format: FORMAT.into(),
            version: VERSION,
            equation: answer.equation.to_string(),
            variables: answer.equation.variables().to_vec(),
            bound: answer.collector.problem.box_size.clone().map(Integer),
            positive: answer.collector.problem.positive,
            status: answer.status,
            solutions: answer.solutions.clone(),
            families: answer.families.iter().map(Family::data).collect(),
            method: answer.route.0,
            grh: answer.route.1,
            replies: answer.replies.clone(),
        };
        Certificate { equation: answer.equation.clone(), contents }
    }

    /// Reads a certificate of this or any earlier format version.
    pub fn from_json(text: &str) -> Result<Certificate, Error> {
        #[derive(Deserialize)]
        struct Header {
            format: String,
            version: u64,
        }
        let unreadable = |cause: &dyn std::fmt::Display| Error::UnreadableCertificate(cause.to_string());
        let header: Header = serde_json::from_str(text).map_err(|error| unreadable(&error))?;
        if header.format != FORMAT || header.version == 0 {
            return Err(unreadable(&"it is some other kind of file"));
        }
        if header.version > VERSION {
            return Err(unreadable(&format!(
                "its format version {} is newer than this release, which reads up to version {VERSION}",
                header.version
            )));
        }
        let contents: Contents = serde_json::from_str(text).map_err(|error| unreadable(&error))?;
        let equation =
            contents.equation.parse().map_err(|error| unreadable(&format!("in its equation, {error}")))?;
        Ok(Certificate { equation, contents })
    }

    /// The certificate as JSON, with one top-level field to a line.
    pub fn to_json(&self) -> String {
        let mut text = Vec::new();
        let mut serializer = serde_json::Serializer::with_formatter(&mut text, FieldPerLine::default());
        self.contents.serialize(&mut serializer).expect("writing to memory cannot fail");
        String::from_utf8(text).expect("JSON is UTF-8") + "\n"
    }

    /// Reads a certificate from a file.
    pub fn load(path: impl AsRef<Path>) -> Result<Certificate, Error> {
        let in_file =
            |cause: String| Error::UnreadableCertificate(format!("{}: {cause}", path.as_ref().display()));
        let file = std::fs::File::open(&path).map_err(|error| in_file(error.to_string()))?;
        match Certificate::from_json(&text_file::read(file, FILE_BYTES).map_err(in_file)?) {
            Err(Error::UnreadableCertificate(cause)) => Err(in_file(cause)),
            other => other,
        }
    }

    /// Writes the certificate. The file is replaced at once and whole, or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let (path, text) = (path.as_ref(), self.to_json());
        let write = || {
            if text.len() as u64 > FILE_BYTES {
                return Err(std::io::Error::other(format!(
                    "the certificate is longer than the limit of {} MiB",
                    FILE_BYTES >> 20
                )));
            }
            replace_file(path, text.as_bytes())
        };
        write().map_err(|source| Error::Write { path: path.to_owned(), source })
    }

    /// Repeats the proof from the recorded hints, with no search, and gives the answer that it has
    /// checked. Of the options, only those on time, threads and progress apply.
    ///
    /// # Errors
    ///
    /// [`Error::Rejected`] names the step that failed, if the certificate does not prove its claim.
    pub fn verify(&self, options: &Options) -> Result<Answer, Error> {
        let Contents { bound, positive, method, grh, replies, .. } = &self.contents;
        let options = Options {
            bound: bound.clone(),
            positive: *positive,
            method: *method,
            grh: *grh,
            ..options.clone()
        };
        let collector =
            collector_for(&self.equation, &options).map_err(|error| Error::Rejected(error.to_string()))?;
        let (worker, oracle) = (collector.clone(), replies.clone());
        match supervise(&options, move |monitor| worker.solve(Context { oracle: &*oracle, monitor }))? {
            Ok(()) => {}
            Err(shortfall) if shortfall.cause == Unproved::Stopped => return Err(Error::Stopped),
            Err(shortfall) => return Err(Error::Rejected(shortfall.reason)),
        }
        let answer = assemble(&self.equation, &options, collector, replies.clone(), None);
        self.contents.compare(&answer).map_err(Error::Rejected)?;
        Ok(answer)
    }
}

impl Contents {
    /// Fails unless the claim is what the proof has shown.
    fn compare(&self, answer: &Answer) -> Result<(), String> {
        let (claimed, proved): (BTreeSet<_>, BTreeSet<_>) =
            (self.solutions.iter().collect(), answer.solutions.iter().collect());
        let families: BTreeSet<FamilyData> = answer.families.iter().map(Family::data).collect();
        let flaw = if self.variables != answer.equation.variables() {
            "the variables are not those of the equation".into()
        } else if let Some(extra) = claimed.difference(&proved).next() {
            format!("{} is listed, but is not among the solutions that the proof gives", tuple(extra))
        } else if let Some(missing) = proved.difference(&claimed).next() {
            format!("the solution {} is missing from the list", tuple(missing))
        } else if claimed.len() != self.solutions.len() {
            "a solution is listed twice".into()
        } else if self.families.len() != families.len()
            || self.families.iter().cloned().collect::<BTreeSet<_>>() != families
        {
            "the families are not those that the proof gives".into()
        } else if self.status != answer.status {
            format!("the status is given as {}, but the proof gives {}", self.status, answer.status)
        } else {
            return Ok(());
        };
        Err(format!("the comparison with the stated answer failed: {flaw}"))
    }
}

fn replace_file(path: &Path, bytes: &[u8]) -> std::io::Result<()> {
    // A pipe or a device must be written to, not replaced.
    if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
        return std::fs::write(path, bytes);
    }
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let mut file = builder.tempfile_in(path.parent().unwrap_or(&path))?;
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|failure| failure.error)
}

/// Compact JSON, but for a line break before each field of the two outermost objects.
#[derive(Default)]
struct FieldPerLine {
    depth: usize,
}

impl serde_json::ser::Formatter for FieldPerLine {
    fn begin_object<W: ?Sized + Write>(&mut self, writer: &mut W) -> std::io::Result<()> {
        self.depth += 1;
        writer.write_all(b"{")
    }

    fn end_object<W: ?Sized + Write>(&mut self, writer: &mut W) -> std::io::Result<()> {
        self.depth -= 1;
        writer.write_all(if self.depth == 0 { b"\n}" } else { b"}" })
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, writer: &mut W, first: bool) -> std::io::Result<()> {
        let line_break =
            if self.depth <= 2 { format!("\n{}", "  ".repeat(self.depth)) } else { String::new() };
        write!(writer, "{}{line_break}", if first { "" } else { "," })
    }
}
