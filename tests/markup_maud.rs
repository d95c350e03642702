//! `pleach::maud`: the names that code for Maud uses.

use std::fmt::{self, Write};

use pleach::maud::{DOCTYPE, Escaper, Markup, PreEscaped, Render, display, html};
use pleach::prelude::*;

struct Bold(&'static str);

impl Render for Bold {
    fn render(&self) -> Markup {
        html! { b { (self.0) } }
    }
}

impl fmt::Display for Bold {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{}>", self.0)
    }
}

struct Escaped(&'static str);

impl Render for Escaped {
    fn render_to(&self, buffer: &mut String) {
        Escaper::new(buffer).write_str(self.0).unwrap();
    }
}

#[test]
fn render_comes_before_display_in_both_macros() {
    let bold = Bold("a");
    assert_eq!(
        html! { (DOCTYPE) (bold) (&&bold) (display(&bold)) }.into_string(),
        "<!DOCTYPE html><b>a</b><b>a</b>&lt;a&gt;"
    );
    let tree = Tree::build(view! { (bold) }).unwrap();
    assert_eq!(tree.to_markdown(), "**a**\n");
}

#[test]
fn a_function_takes_anything_that_renders() {
    fn cell(content: impl Render) -> Markup {
        html! { td { (content) } }
    }
    let list: [Box<dyn Render>; 2] = [Box::new(Bold("b")), Box::new(2.5)];
    let row = html! {
        (cell("<")) (cell(1)) (cell(html! { hr; })) (cell(PreEscaped("&nbsp;")))
        @for item in &list { (item) }
    };
    assert_eq!(
        row.into_string(),
        "<td>&lt;</td><td>1</td><td><hr></td><td>&nbsp;</td><b>b</b>2.5"
    );
}

#[test]
fn escaped_text_from_render_to_is_a_value_wherever_it_lands() {
    let text = Escaped("a<\"&\r");
    assert_eq!(
        html! { p title=(text) { (text) } }.into_string(),
        r#"<p title="a&lt;&quot;&amp;&#13;">a&lt;&quot;&amp;&#13;</p>"#
    );
    assert_eq!(
        html! { a href=(Escaped("javascript:f()")) {} script { (Escaped("f()")) } }.into_string(),
        r#"<a href="about:invalid#blocked"></a><script>"f()"</script>"#
    );
}

#[test]
fn markup_from_render_to_is_trusted() {
    struct Rule;
    impl Render for Rule {
        fn render_to(&self, buffer: &mut String) {
            buffer.push_str("<hr>");
            Bold("&").render_to(buffer);
        }
    }
    assert_eq!(html! { (Rule) }.into_string(), "<hr><b>&amp;</b>");
}

#[test]
fn pre_escaped_is_a_constant_a_type_and_markup() {
    const ICON: PreEscaped<&str> = PreEscaped("<svg></svg>");
    fn from_string(html: String) -> Markup {
        PreEscaped(html)
    }
    fn from_macro() -> PreEscaped<String> {
        html! { (ICON) (from_string("<br>".into())) }
    }
    assert_eq!(ICON.0, "<svg></svg>");
    assert_eq!(from_macro().0, "<svg></svg><br>");
    assert_eq!(String::from(from_macro()), "<svg></svg><br>");
    assert_eq!(
        html! { button onclick=(PreEscaped("f()")) {} script { (PreEscaped("a < b")) } }.0,
        r#"<button onclick="f()"></button><script>a < b</script>"#
    );
}

#[test]
fn a_boolean_value_is_its_word_but_not_in_a_view_inside() {
    let markup = html! {
        p data-a=(true) data-b=(false) hidden[true] inert[false] { (view! { hr hidden=(true); }) }
    };
    assert_eq!(
        markup.into_string(),
        r#"<p data-a="true" data-b="false" hidden><hr hidden></p>"#
    );
}

#[test]
fn the_string_inside_markup_can_be_changed() {
    let mut markup = html! { b { ("<") } };
    markup.0.push_str("<hr>");
    assert_eq!(html! { (markup) }.into_string(), "<b>&lt;</b><hr>");
}

#[test]
fn a_fold_starts_from_a_default_of_unknown_type() {
    let all = (1..3).fold(PreEscaped::default(), |all, n| html! { (all) i { (n) } });
    assert_eq!(all.into_string(), "<i>1</i><i>2</i>");
}

/// A program may import the prelude beside all of another crate that has these names.
mod beside_another_crate {
    mod other {
        pub(super) struct Markup(pub(super) u8);

        macro_rules! one {
            () => {
                Markup(1)
            };
        }
        pub(super) use one as html;
    }

    use other::*;
    use pleach::prelude::*;

    #[test]
    fn the_prelude_leaves_the_names_html_and_markup_free() {
        let markup: Markup = html!();
        assert_eq!(Tree::build(markup.0).unwrap().to_html(), "1");
    }
}
