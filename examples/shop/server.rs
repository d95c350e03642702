//! The routes of the shop.

use std::sync::{Arc, Mutex};
use std::time::{Duration, SystemTime};

use axum::extract::{Form, Path, State};
use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{Html, IntoResponse, Redirect, Response};
use axum::routing::get;
use axum::{Router, middleware};
use pleach::web::{Responder, Stem};
use pleach::{Markdown, Markup, Render, Result, Text};

use crate::languages::Language;
use crate::order::{BASKET, Customer, Order};
use crate::{pages, receipt};

const FIRST_NUMBER: usize = 1042;
const DELIVERY_TIME: Duration = Duration::from_secs(5 * 24 * 60 * 60);

#[derive(Clone)]
struct Orders(Arc<Mutex<Vec<Order>>>);

impl Orders {
    fn find(&self, number: &str) -> Option<Order> {
        let orders = self.0.lock().unwrap();
        orders.iter().find(|order| order.number == number).cloned()
    }

    /// Returns the number of the new order.
    fn add(&self, customer: Customer) -> Result<String> {
        let mut orders = self.0.lock().unwrap();
        let number = (FIRST_NUMBER + orders.len()).to_string();
        let now = SystemTime::now();
        orders.push(Order {
            number: number.clone(),
            customer,
            basket: BASKET,
            placed: now.try_into()?,
            delivery: (now + DELIVERY_TIME).try_into()?,
        });
        Ok(number)
    }
}

pub(crate) fn router() -> Result<Router> {
    let orders = Orders(Arc::new(Mutex::new(vec![Order::sample()?])));
    Ok(Router::new()
        .route("/", get(checkout).post(place_order))
        .route("/orders/{number}", get(order))
        .route("/orders/{number}/receipt", get(receipt_page))
        .route("/orders/{number}/receipt.eml", get(receipt_mail))
        .route(
            "/logo.png",
            get(([(header::CONTENT_TYPE, "image/png")], receipt::LOGO)),
        )
        .layer(middleware::map_response(vary_by_language))
        .with_state(orders))
}

async fn checkout(Language(locale): Language) -> Markup {
    pages::checkout(&locale, &Customer::default(), &[])
}

async fn place_order(
    State(orders): State<Orders>,
    Language(locale): Language,
    Form(customer): Form<Customer>,
) -> Result<Response> {
    let mistakes = customer.mistakes();
    if !mistakes.is_empty() {
        let page = pages::checkout(&locale, &customer, &mistakes);
        return Ok((StatusCode::UNPROCESSABLE_ENTITY, page).into_response());
    }
    let number = orders.add(customer)?;
    Ok(Redirect::to(&format!("/orders/{number}?lang={locale}")).into_response())
}

/// `/orders/1042` is the page, and `.pdf`, `.md` or `.txt` after it gives that format.
async fn order(
    State(orders): State<Orders>,
    Language(locale): Language,
    responder: Responder,
    Stem(number): Stem<String>,
) -> Response {
    let Some(order) = orders.find(&number) else {
        return StatusCode::NOT_FOUND.into_response();
    };
    let is_right_to_left = locale.is_right_to_left();
    responder
        .text(Text::new().right_to_left(is_right_to_left))
        .markdown(Markdown::new().right_to_left(is_right_to_left))
        .respond(pages::order(&locale, &order))
        .await
}

async fn receipt_page(
    State(orders): State<Orders>,
    Language(locale): Language,
    Path(number): Path<String>,
) -> Result<Response> {
    let Some(order) = orders.find(&number) else {
        return Ok(StatusCode::NOT_FOUND.into_response());
    };
    // A browser knows no `cid:`.
    let html = receipt::tree(&locale, &order)?.to_email();
    Ok(Html(html.replace("cid:logo", "/logo.png")).into_response())
}

/// A real shop would send these bytes: `mailer.send_raw(&mail.envelope()?, mail.bytes())`.
async fn receipt_mail(
    State(orders): State<Orders>,
    Language(locale): Language,
    Path(number): Path<String>,
) -> Result<Response> {
    let Some(order) = orders.find(&number) else {
        return Ok(StatusCode::NOT_FOUND.into_response());
    };
    let task = tokio::task::spawn_blocking(move || receipt::mail(&locale, &order));
    let mail = task.await.map_err(pleach::Error::custom)??;
    Ok((
        [(header::CONTENT_TYPE, "message/rfc822")],
        mail.bytes().to_vec(),
    )
        .into_response())
}

/// Keeps a cache on the way from giving one visitor's language to another.
async fn vary_by_language(mut response: Response) -> Response {
    let value = HeaderValue::from_static("accept-language");
    response.headers_mut().append(header::VARY, value);
    response
}
