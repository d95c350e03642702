//! A renderer of your own: Slack's `mrkdwn`, from the public `Visitor`.
//!
//! `cargo run --example slack`

use pleach::prelude::*;
use pleach::{Element, Format, Step, Visitor};

#[derive(Default)]
struct Slack {
    out: String,
    list_depth: usize,
}

impl Slack {
    fn start_line(&mut self) {
        if !self.out.is_empty() && !self.out.ends_with('\n') {
            self.out.push('\n');
        }
    }

    /// What goes at both ends of the element.
    fn mark(&mut self, element: &Element<'_>) {
        self.out.push_str(match element.name() {
            "b" | "strong" | "h1" | "h2" | "h3" => "*",
            "i" | "em" => "_",
            "s" | "del" => "~",
            "code" => "`",
            _ => "",
        });
    }
}

impl Visitor for Slack {
    fn open(&mut self, element: &Element<'_>) -> Step {
        match element.name() {
            "head" | "script" | "style" => return Step::Skip,
            "p" | "div" | "br" | "h1" | "h2" | "h3" => self.start_line(),
            "ul" | "ol" => self.list_depth += 1,
            "li" => {
                self.start_line();
                self.out += &format!("{}• ", "    ".repeat(self.list_depth.saturating_sub(1)));
            }
            "a" => {
                self.out.push('<');
                self.text(&element.attr("href").unwrap_or_default().replace('|', "%7C"));
                self.out.push('|');
            }
            _ => {}
        }
        self.mark(element);
        Step::Enter
    }

    fn close(&mut self, element: &Element<'_>) {
        self.mark(element);
        match element.name() {
            "a" => self.out.push('>'),
            "ul" | "ol" => self.list_depth -= 1,
            _ => {}
        }
    }

    fn text(&mut self, text: &str) {
        self.out += &text
            .replace('&', "&amp;")
            .replace('<', "&lt;")
            .replace('>', "&gt;");
    }
}

fn main() -> pleach::Result<()> {
    let tree = Tree::build(view! {
        h1 { "Deploy finished" }
        p {
            code { "v2.4" } " is " em { "live" } ". "
            a href="https://ci.example/42" { "See the log" }
        }
        ul { @for service in ["api", "search & billing"] { li { (service) } } }
    })?;
    let mut slack = Slack::default();
    tree.visit(Format::Text, &mut slack);
    println!("{}", slack.out);
    Ok(())
}
