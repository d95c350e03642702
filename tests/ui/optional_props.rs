use pleach::prelude::*;

#[component]
fn Note(text: Option<String>, #[prop(into)] label: Option<String>) -> impl View {
    (text, label)
}

fn main() {
    let _ = view! { Note text=(true); };
    let _ = view! { Note label=(Some(true)); };
}
