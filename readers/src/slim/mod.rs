//! Slim templates: parsed by `syntax`, turned into shapes by `compile`, and built by `run`.

#[cfg(feature = "slim")]
mod compile;
#[cfg(feature = "slim")]
mod folder;
#[cfg(feature = "slim")]
mod markdown;
#[cfg(all(feature = "slim", feature = "i18n"))]
mod messages;
#[cfg(feature = "slim")]
mod options;
#[cfg(feature = "slim")]
mod run;
#[cfg(feature = "slim")]
mod shapes;
#[cfg_attr(not(feature = "slim"), allow(dead_code))]
mod syntax;
#[cfg(feature = "slim")]
mod template;
#[cfg(feature = "slim")]
mod text;

pub use syntax::check_slim_syntax;
#[cfg(feature = "slim")]
pub use {folder::Templates, options::Slim, template::Template};
