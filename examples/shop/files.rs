//! Writes every page and mail of the shop to a folder. Any warning, such as a missing message, is an error.

use std::fs;
use std::path::Path;

use pleach::i18n::Locale;
use pleach::{Markdown, Pdf, Render, Result, Text, Tree, Warnings};

use crate::languages::MESSAGES;
use crate::order::{Customer, Order};
use crate::{pages, receipt};

pub(crate) fn write_all(folder: &Path) -> Result<()> {
    let mut untranslated = Warnings::new();
    untranslated.extend(MESSAGES.check());
    untranslated.strict()?;

    let order = Order::sample()?;
    for locale in MESSAGES.locales() {
        let folder = folder.join(locale.lang());
        fs::create_dir_all(&folder)?;
        write_checkout(&folder, &locale)?;
        write_order(&folder, &locale, &order)?;
        write_receipt(&folder, &locale, &order)?;
        println!("wrote {}", folder.display());
    }
    Ok(())
}

fn write_checkout(folder: &Path, locale: &Locale) -> Result<()> {
    let customer = Customer {
        name: "Zoë Müller".to_owned(),
        email: "zoe.home.example".to_owned(),
        address: String::new(),
    };
    let tree = Tree::build(pages::checkout(locale, &customer, &customer.mistakes()))?;
    tree.warnings().strict()?;
    Ok(fs::write(folder.join("checkout.html"), tree.to_html())?)
}

fn write_order(folder: &Path, locale: &Locale, order: &Order) -> Result<()> {
    let tree = Tree::build(pages::order(locale, order))?;
    let create = |name: &str| fs::File::create(folder.join(name));
    let markdown = Markdown::new().right_to_left(locale.is_right_to_left());
    let text = Text::new().right_to_left(locale.is_right_to_left());
    fs::write(folder.join("order.html"), tree.to_html())?;
    // Markdown has no cells that span columns, and says so. The total is still in its column.
    markdown.write(&tree, create("order.md")?)?;
    text.write(&tree, create("order.txt")?)?.strict()?;
    Pdf::new().write(&tree, create("order.pdf")?)?.strict()
}

fn write_receipt(folder: &Path, locale: &Locale, order: &Order) -> Result<()> {
    let mail = receipt::mail(locale, order)?;
    mail.warnings().strict()?;
    fs::write(folder.join("receipt.eml"), mail.bytes())?;

    // The parts of the mail, each as a file to look at.
    let tree = receipt::tree(locale, order)?;
    fs::write(folder.join("receipt.pdf"), receipt::pdf(&tree)?)?;
    fs::write(
        folder.join("receipt.html"),
        tree.to_email().replace("cid:logo", "logo.png"),
    )?;
    Ok(fs::write(folder.join("logo.png"), receipt::LOGO)?)
}
