//! The CSS engine, where its tests need a server, a browser or a renderer. The others are in css/ itself.

mod chromium;
mod fetching;
mod server;
mod text;
mod values;
