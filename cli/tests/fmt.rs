//! `pleach fmt`.

use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::{TempDir, tempdir};

use crate::pleach;

const MESSY: &str = "fn a() {\n    view!{p{\"a\"}\nhr ;}\n}\n";
const TIDY: &str = "fn a() {\n    view! {\n        p { \"a\" }\n        hr;\n    }\n}\n";

/// A folder of these files. Its own rustfmt.toml hides any that the user has.
fn project(files: &[(&str, &str)]) -> TempDir {
    let folder = tempdir().unwrap();
    for (name, text) in [("rustfmt.toml", "")].iter().chain(files) {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn read(folder: &TempDir, name: &str) -> String {
    fs::read_to_string(folder.path().join(name)).unwrap()
}

#[test]
fn standard_input_goes_to_standard_output() {
    let folder = project(&[]);
    for arguments in ["fmt", "fmt -"] {
        assert_eq!(
            pleach(folder.path(), arguments, MESSY.as_bytes()),
            (0, TIDY.to_owned(), String::new())
        );
    }
    assert_eq!(
        pleach(folder.path(), "fmt --check", TIDY.as_bytes()),
        (0, String::new(), String::new())
    );
    assert_eq!(pleach(folder.path(), "fmt --check", MESSY.as_bytes()).0, 1);
}

#[test]
fn a_folder_is_walked_without_hidden_files_and_build_products() {
    let formatted = ["a.rs", "src/b/c.rs", "src/target/mod.rs"];
    let skipped = ["target/debug/d.rs", ".git/e.rs", "notes.md"];
    let files: Vec<_> = formatted
        .iter()
        .chain(&skipped)
        .map(|&name| (name, MESSY))
        .collect();
    let folder = project(&files);
    assert_eq!(
        pleach(folder.path(), "fmt .", b""),
        (0, String::new(), String::new())
    );
    assert_eq!(formatted.map(|name| read(&folder, name)), [TIDY; 3]);
    assert_eq!(skipped.map(|name| read(&folder, name)), [MESSY; 3]);
}

#[test]
fn check_lists_each_file_once_and_writes_nothing() {
    let folder = project(&[("a.rs", MESSY), ("b.rs", TIDY), ("c.rs", MESSY)]);
    let (code, listed, _) = pleach(folder.path(), "fmt --check a.rs b.rs c.rs .", b"");
    assert_eq!((code, listed.as_str()), (1, "a.rs\nc.rs\n"));
    assert_eq!(read(&folder, "a.rs"), MESSY);
    assert_eq!(pleach(folder.path(), "fmt --check b.rs", b"").0, 0);
}

#[test]
fn a_formatted_file_is_not_written() {
    let folder = project(&[("a.rs", TIDY)]);
    let path = folder.path().join("a.rs");
    let file = fs::File::options().write(true).open(&path).unwrap();
    file.set_modified(std::time::UNIX_EPOCH).unwrap();
    assert_eq!(pleach(folder.path(), "fmt a.rs", b"").0, 0);
    assert_eq!(
        fs::metadata(path).unwrap().modified().unwrap(),
        std::time::UNIX_EPOCH
    );
}

#[test]
fn errors_say_where_and_the_rest_is_formatted() {
    let broken = "fn b() { view!{p{42}} }\n";
    let folder = project(&[("a.rs", &format!("{broken}{MESSY}")), ("c.rs", MESSY)]);
    fs::write(folder.path().join("b.rs"), b"// a\n// caf\xe9\n").unwrap();
    let (code, _, messages) = pleach(folder.path(), "fmt a.rs b.rs gone.rs c.rs", b"");
    assert_eq!(code, 1);
    for expected in [
        "error: a.rs:1:18: text goes in double quotes",
        "error: b.rs: line 2 is not UTF-8",
        "error: gone.rs: ",
    ] {
        assert!(messages.contains(expected), "{messages}");
    }
    assert_eq!(read(&folder, "a.rs"), format!("{broken}{TIDY}"));
    assert_eq!(read(&folder, "c.rs"), TIDY);
    assert_eq!(pleach(folder.path(), "fmt --width 3", b"").0, 2);
}

#[test]
fn the_nearest_rustfmt_toml_counts() {
    let source = "view! { p { \"some text\" } }\n";
    let folder = project(&[
        (
            "rustfmt.toml",
            "max_width = 20\ntab_spaces = 2\nedition = '2024'",
        ),
        ("src/a.rs", source),
        ("tabs/.rustfmt.toml", "hard_tabs = true\nmax_width = 24"),
        ("tabs/a.rs", source),
    ]);
    assert_eq!(pleach(folder.path(), "fmt .", b"").0, 0);
    let spaced = "view! {\n  p { \"some text\" }\n}\n";
    assert_eq!(read(&folder, "src/a.rs"), spaced);
    assert_eq!(
        read(&folder, "tabs/a.rs"),
        "view! {\n\tp { \"some text\" }\n}\n"
    );
    assert_eq!(
        pleach(&folder.path().join("src"), "fmt", source.as_bytes()).1,
        spaced
    );
}

#[test]
fn a_bad_setting_is_an_error() {
    let folder = project(&[("rustfmt.toml", "max_width = 'wide'"), ("a.rs", MESSY)]);
    let (code, _, messages) = pleach(folder.path(), "fmt a.rs", b"");
    assert_eq!(code, 1);
    assert!(
        messages.contains("rustfmt.toml: `max_width` has to be a whole number"),
        "{messages}"
    );
    assert_eq!(read(&folder, "a.rs"), MESSY);
}

fn rustfmt(path: &Path) {
    let status = Command::new("rustfmt")
        .args(["--edition", "2024"])
        .arg(path)
        .status();
    assert!(status.unwrap().success());
}

#[test]
#[ignore = "needs rustfmt"]
fn rustfmt_and_pleach_fmt_leave_each_others_work_alone() {
    let row = "tr { td class=\"name\" { (row.name) } td class=\"price\" { (row.price) } td { (row.note) } }";
    let source = format!(
        "fn a() {{ let b = rows.iter().map(|row| view!{{ {row} }}).count(); f(1, html!( {row} ));
         match c {{ 1 => view![ {row} ].boxed(), _ => view!((a) (b)) }} view!{{ // d\n{row} }} }}"
    );
    for settings in ["", "max_width = 60\ntab_spaces = 2", "hard_tabs = true"] {
        let folder = project(&[("rustfmt.toml", settings), ("a.rs", &source)]);
        assert_eq!(pleach(folder.path(), "fmt a.rs", b"").0, 0);
        rustfmt(&folder.path().join("a.rs"));
        assert_eq!(pleach(folder.path(), "fmt a.rs", b"").0, 0);
        let settled = read(&folder, "a.rs");
        rustfmt(&folder.path().join("a.rs"));
        assert_eq!(read(&folder, "a.rs"), settled);
    }
}
