use pleach::prelude::*;

fn main() {
    let _ = view! { div :class="open" {} };
    let _ = view! { div.card:class="open" {} };
    let _ = view! { input disabled :value="name"; };
    let _ = view! { a href="/" :aria-label.camel="label" {} };
    let _ = view! { form @submit.prevent {} };
    let _ = view! { div x-transition.opacity {} };
    let _ = view! { br @if true { "no semicolon" } };
    let _ = view! { div.p-2.2xl:p-4 {} };
    let _ = view! { div.v-1.2.3 {} };
    let _ = view! { div.w-1/2 {} };
    let _ = view! { div.w-[10px] {} };
    let _ = view! { td colspan=2."md:p-4" {} };
}
