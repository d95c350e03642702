//! Formats the inside of `view!` and `html!` in Rust source, for `pleach fmt`. It may change in any
//! release.
//!
//! `search` finds the macros of a file. For each, `writer` walks the syntax tree beside the tokens
//! and makes a `document` of them, in which `printer` chooses the line breaks. Only the space
//! between tokens is ever written anew.

mod document;
mod invocation;
mod options;
mod printer;
mod search;
#[cfg(test)]
mod tests;
mod tokens;
mod writer;

use std::thread;

pub use self::options::Options;
use self::printer::Surroundings;
use self::search::Invocation;
use self::tokens::Fault;

/// The stack that formatting needs, before any nesting.
const BASE_STACK: usize = 2 << 20;

/// The stack that each token may add, by making the parser recur. It allows for a debug build.
const STACK_PER_TOKEN: usize = 64 << 10;

/// A file after formatting.
#[derive(Debug)]
pub struct Formatted {
    /// The whole file.
    pub text: String,
    /// Why some macros were left as they were.
    pub problems: Vec<Problem>,
}

/// Something that keeps a macro, or a whole file, from being formatted.
#[derive(Debug)]
pub struct Problem {
    /// The line in the source, from 1.
    pub line: usize,
    /// The character in that line, from 1.
    pub column: usize,
    /// What is wrong.
    pub message: String,
}

/// Formats every `view!` and `html!` in the Rust file `source`.
pub fn format(source: &str, options: Options) -> Formatted {
    let mut faults = Vec::new();
    let text = on_new_thread(BASE_STACK, || search::invocations(source))
        .flatten()
        .and_then(|invocations| {
            let most_tokens = invocations.iter().map(|found| found.path_tokens).max();
            let stack = BASE_STACK + most_tokens.unwrap_or(0) * STACK_PER_TOKEN;
            on_new_thread(stack, || rewrite(source, invocations, options, &mut faults))
        })
        .unwrap_or_else(|fault| {
            faults.push(fault);
            source.to_owned()
        });
    Formatted {
        text,
        problems: locate(source, faults),
    }
}

/// Runs `work` with a stack of a known size. The thread's end also frees the copy that proc-macro2
/// keeps of all the text that it has read.
fn on_new_thread<T: Send>(stack: usize, work: impl FnOnce() -> T + Send) -> Result<T, Fault> {
    thread::scope(|scope| {
        let thread = thread::Builder::new()
            .stack_size(stack)
            .spawn_scoped(scope, work)
            .map_err(|error| Fault::new(0, format!("cannot start a thread: {error}")))?;
        thread.join().map_err(|_| Fault::bug())
    })
}

fn rewrite(
    source: &str,
    invocations: Vec<Invocation>,
    options: Options,
    faults: &mut Vec<Fault>,
) -> String {
    let first_line = source.split_inclusive('\n').next().unwrap_or_default();
    let newline = if first_line.ends_with("\r\n") {
        "\r\n"
    } else {
        "\n"
    };
    let mut text = String::with_capacity(source.len());
    let mut copied = 0;
    for Invocation { range, fault, .. } in invocations {
        if let Some(fault) = fault {
            faults.push(fault);
            continue;
        }
        text += &source[copied..range.start];
        let surroundings = Surroundings::new(&text, &source[range.end..], newline, options);
        let mut own_faults = Vec::new();
        let formatted = invocation::format(&source[range.clone()], &surroundings, &mut own_faults);
        for fault in own_faults {
            faults.push(Fault::new(range.start + fault.offset, fault.message));
        }
        text += &formatted;
        copied = range.end;
    }
    text + &source[copied..]
}

fn locate(source: &str, mut faults: Vec<Fault>) -> Vec<Problem> {
    faults.sort_by_key(|fault| fault.offset);
    let mut line = 1;
    let mut column = 1;
    let mut characters = source.char_indices().peekable();
    let mut problems = Vec::new();
    for Fault { offset, message } in faults {
        while let Some((_, character)) = characters.next_if(|&(at, _)| at < offset) {
            if character == '\n' {
                line += 1;
                column = 1;
            } else if character != '\u{feff}' {
                column += 1;
            }
        }
        problems.push(Problem {
            line,
            column,
            message,
        });
    }
    problems
}
