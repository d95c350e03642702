//! The inputs of the workloads.

#[derive(serde::Serialize)]
pub struct Product {
    pub id: u32,
    pub slug: String,
    pub name: String,
    pub description: String,
    pub price: String,
    pub is_new: bool,
}

pub fn table(rows: usize) -> Vec<Vec<usize>> {
    (0..rows).map(|_| (0..100).collect()).collect()
}

pub fn products(count: u32) -> Vec<Product> {
    const PLAIN: &str = "Made of solid oak and brushed steel, finished by hand and built to last for many years of daily use.";
    const MARKUP: &str = "Made of oak & brushed steel, 24\" wide and < 3 kg, finished by hand and built for years of daily use.";
    let product = |index: u32| Product {
        id: 1000 + index,
        slug: format!("oak-desk-lamp-{index}"),
        name: format!("Oak desk lamp no. {index}"),
        description: if index.is_multiple_of(5) {
            MARKUP
        } else {
            PLAIN
        }
        .to_owned(),
        price: format!("{}.{:02}", 9 + index * 7 % 190, index * 37 % 100),
        is_new: index.is_multiple_of(3),
    };
    (0..count).map(product).collect()
}
