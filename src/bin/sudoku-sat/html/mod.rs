//! One self-contained web page for a whole run. The threads turn records into items, and the
//! document numbers them and lays them out in input order.

mod booklet;
mod document;
mod item;
mod report;

pub use booklet::booklet_item;
pub use document::{WebPage, WebPageKind};
pub use item::Item;
pub use report::report_item;
