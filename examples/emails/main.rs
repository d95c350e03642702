//! Three emails, each as HTML, plain text and a whole message. The receipt has its own PDF attached.
//!
//! `cargo run --example emails -- out`

mod templates;

use std::path::PathBuf;
use std::time::SystemTime;
use std::{env, fs};

use pleach::Message;
use pleach::prelude::*;

fn main() -> pleach::Result<()> {
    let folder = PathBuf::from(env::args_os().nth(1).unwrap_or_else(|| "out".into()));
    fs::create_dir_all(&folder)?;
    for (name, tree) in [
        ("welcome", Tree::build(templates::welcome("Zoë"))?),
        (
            "password-reset",
            Tree::build(templates::password_reset("Zoë", "k3Jx9"))?,
        ),
        ("receipt", Tree::build(templates::receipt("Zoë", 1042))?),
    ] {
        let mut message = Message::new()
            .from("Hornbeam & Lime <hello@hornbeam.example>")
            .to("Zoë Müller <zoe@cafe-mueller.example>")
            .date(SystemTime::now())
            .inline("logo", "image/png", templates::LOGO);
        if name == "receipt" {
            let pdf = templates::pdf().render(&tree)?;
            fs::write(folder.join("receipt.pdf"), &pdf)?;
            message = message.attach("receipt.pdf", "application/pdf", pdf);
        }
        // To send it: `mailer.send_raw(&mail.envelope()?, mail.bytes())`, with any transport of lettre.
        let mail = message.render(&tree)?;
        mail.warnings().strict()?;
        fs::write(folder.join(format!("{name}.eml")), mail.bytes())?;
        fs::write(folder.join(format!("{name}.txt")), tree.to_text())?;
        // A browser knows no `cid:`, so the preview takes the logo from a file.
        fs::write(
            folder.join(format!("{name}.html")),
            tree.to_email().replace("cid:logo", "logo.png"),
        )?;
        println!("wrote {}.eml, .html and .txt", folder.join(name).display());
    }
    Ok(fs::write(folder.join("logo.png"), templates::LOGO)?)
}
