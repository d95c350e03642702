//! A table of contents.

use pleach::internal::Heading;
use pleach::{Attrs, BoxedView, Slot, View, from_fn};
use pleach_macros::{component, view};

/// A table of contents, followed by the content that it lists. In a PDF it has page numbers.
///
/// A heading with no `id` gets one, made from its text. Extra attributes go to the `nav` element, whose
/// class is `contents`.
#[component]
#[non_exhaustive]
pub fn Contents(
    /// A heading above the table.
    title: Option<&str>,
    /// The deepest level that is listed. The default is 3, for `h3`.
    #[prop(default = 3)]
    depth: u8,
    /// The attributes of the `nav` element.
    #[prop(attrs)]
    attrs: Attrs,
    /// The content.
    children: Slot,
) -> impl View {
    from_fn(move |builder| {
        builder.outlined(children, |builder, headings| {
            let listed: Vec<_> = headings
                .iter()
                .filter(|heading| heading.level <= depth)
                .collect();
            builder.view(view! {
                nav.contents role="doc-toc" ..(attrs) {
                    @if let Some(title) = title { h2 { (title) } }
                    (list(&listed, "0"))
                }
            });
        });
    })
}

fn list<'a>(mut headings: &'a [&'a Heading], indent: &'a str) -> BoxedView<'a> {
    let list = view! {
        ul style={ "list-style:none;padding-inline-start:" (indent) } {
            @while let [first, rest @ ..] = headings {
                @let (inside, after) = rest.split_at(
                    rest.iter().take_while(|next| next.level > first.level).count()
                );
                @let () = headings = after;
                @let item = view! {
                    li {
                        (entry(first))
                        @if !inside.is_empty() { (list(inside, "1.4em")) }
                    }
                };
                (from_fn(|builder| match &first.formats {
                    Some(formats) => builder.only(formats, item),
                    None => builder.view(item),
                }))
            }
        }
    };
    list.boxed()
}

fn entry(Heading { id, text, .. }: &Heading) -> impl View {
    view! {
        @except pdf { a href={ "#" (id) } { (text) } }
        @only pdf {
            a
                href={ "#" (id) }
                style="display:flex;align-items:flex-end;gap:.4em;color:inherit;text-decoration:none"
            {
                span { (text) }
                span style="flex:1;min-width:1em;margin-bottom:.4em;border-bottom:.8pt dotted #888" {}
                span data-page-of=(id) {}
            }
        }
    }
}
