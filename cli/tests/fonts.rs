//! Installed fonts, as the command finds them through fontconfig's file.

use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::{TempDir, tempdir};

const PLEACH: &str = env!("CARGO_BIN_EXE_pleach");

/// A machine on which only the fonts of one folder are installed.
struct Machine(TempDir);

impl Machine {
    fn with_fonts_in(fonts: &Path) -> Self {
        let folder = tempdir().unwrap();
        let configuration = format!("<fontconfig><dir>{}</dir></fontconfig>", fonts.display());
        fs::write(folder.path().join("fonts.conf"), configuration).unwrap();
        Self(folder)
    }

    /// Runs a program that must not complain, and returns what it prints.
    fn run(&self, program: &str, arguments: &[&str]) -> String {
        let output = Command::new(program)
            .current_dir(&self.0)
            .env("FONTCONFIG_FILE", self.0.path().join("fonts.conf"))
            .args(arguments)
            .output()
            .unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
        let complaints = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.success() && complaints.is_empty(),
            "{complaints}"
        );
        String::from_utf8(output.stdout).unwrap()
    }

    /// Writes a.pdf.
    fn render(&self, html: &str) {
        fs::write(self.0.path().join("a.html"), html).unwrap();
        self.run(PLEACH, &["render", "a.html", "-o", "a.pdf"]);
    }

    /// The names of the fonts in the PDF of `html`, without the tags of their subsets.
    fn font_names(&self, html: &str) -> Vec<String> {
        self.render(html);
        let name = |line: &str| Some(line.split(' ').next()?.split_once('+')?.1.to_owned());
        self.run("pdffonts", &["a.pdf"])
            .lines()
            .filter_map(name)
            .collect()
    }
}

fn sample_fonts() -> TempDir {
    let folder = tempdir().unwrap();
    let script = include_str!("../../tests/pdf/sample_fonts.py");
    let mut command = Command::new("python3");
    assert!(
        command
            .args(["-c", script])
            .arg(folder.path())
            .status()
            .unwrap()
            .success()
    );
    folder
}

#[test]
#[ignore = "needs fontTools and poppler"]
fn an_installed_variable_font_takes_the_weight_and_the_slant() {
    let fonts = sample_fonts();
    let machine = Machine::with_fonts_in(fonts.path());
    let names = machine.font_names("<p style='font: italic 600 10pt Bars'>I");
    assert_eq!(names, ["Bars_600wght_-10slnt"]);
}

#[test]
#[ignore = "needs fontTools and poppler"]
fn the_language_or_else_the_script_chooses_among_installed_han_fonts() {
    let fonts = sample_fonts();
    let machine = Machine::with_fonts_in(fonts.path());
    for (html, expected) in [
        ("<p lang=ja>直", "HanJP-Regular"),
        ("<p lang=zh-CN>直", "HanSC-Regular"),
        ("<p lang=zh-CN><b>直</b>", "HanSC-Bold"),
        ("<p lang=zh-TW>直", "HanTC-Regular"),
        ("<p lang=ko>直", "HanKR-Regular"),
        ("<p>直", "HanSC-Regular"),
        ("<p>直あ", "HanJP-Regular"),
        ("<p>直가가", "HanKR-Regular"),
    ] {
        assert_eq!(machine.font_names(html), [expected], "{html}");
    }
    let mixed = machine.font_names("<p lang=ja>直<span lang=zh>直</span>");
    assert_eq!(mixed, ["HanJP-Regular", "HanSC-Regular"]);
}

#[test]
#[ignore = "needs fonts-noto-color-emoji and poppler"]
fn emoji_come_from_an_installed_font_of_bitmaps_with_no_warning() {
    let machine = Machine::with_fonts_in(Path::new("/usr/share/fonts/truetype/noto"));
    machine.render("<p>Done ✅ 🚀");
    assert_eq!(
        machine.run("pdftotext", &["-raw", "a.pdf", "-"]).trim(),
        "Done ✅ 🚀"
    );
}

#[test]
#[ignore = "needs fonts-liberation and poppler"]
fn the_classic_families_take_an_installed_font_with_their_metrics() {
    let machine = Machine::with_fonts_in(Path::new("/usr/share/fonts/truetype/liberation"));
    for (font, expected) in [
        ("10pt Arial", "LiberationSans"),
        ("bold 10pt Helvetica", "LiberationSans-Bold"),
        ("italic 10pt Times", "LiberationSerif-Italic"),
        ("10pt Times New Roman", "LiberationSerif"),
        ("10pt Courier", "LiberationMono"),
    ] {
        let names = machine.font_names(&format!("<p style='font: {font}'>a"));
        assert_eq!(names, [expected], "{font}");
    }
}

#[test]
#[ignore = "needs fontTools and strace"]
fn installed_fonts_are_listed_only_for_a_document_that_needs_one() {
    let fonts = sample_fonts();
    let machine = Machine::with_fonts_in(fonts.path());
    fs::copy(
        fonts.path().join("features.ttf"),
        machine.0.path().join("own.ttf"),
    )
    .unwrap();
    let lists_fonts = |html: &str| {
        fs::write(machine.0.path().join("a.html"), html).unwrap();
        let mut arguments = vec!["-f", "-e", "trace=file", "-o", "trace", PLEACH];
        arguments.extend(["render", "a.html", "-o", "a.pdf"]);
        machine.run("strace", &arguments);
        let trace = fs::read_to_string(machine.0.path().join("trace")).unwrap();
        trace.contains("fonts.conf")
    };
    for html in [
        "<h1 lang=de>Größe → €</h1><ul><li><i>a</i> <code>b</code></ul><table><tr><td>שלום</table>",
        "<p style='font-family: -apple-system, BlinkMacSystemFont, system-ui, Arial'>a",
        "<svg width=20 height=20><text y=10>a</text></svg>",
        "<!doctype html><style>@font-face { font-family: own; src: url(own.ttf) }
        body { font-family: own, Arial, sans-serif; width: 40ch }</style><h1>ab</h1> <p>a <b>b</b>",
    ] {
        assert!(!lists_fonts(html), "{html}");
    }
    assert!(lists_fonts("<p style='font-family: Arial'>a"));
    assert!(lists_fonts("<p>直"));
}
