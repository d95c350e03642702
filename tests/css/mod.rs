//! The CSS engine, where its tests need a server or a browser. The others are in css/ itself.

mod chromium;
mod fetching;
mod server;
mod values;
