//! Takes one action to its controller, past the parents that may intercept it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use pleach_core::{Error, ErrorKind, Result};

use super::{Page, guarded, offers, panicked};
use crate::live::erased::{AnyController, AnyOutput, Lineage};
use crate::live::queue::{Errand, Offer};
use crate::live::request::Verdict;
use crate::live::{Event, Request};

impl Page {
    /// The action that the browser was shown for an event, if the view still offers it.
    pub(super) fn errand_for(&self, event: Arc<Event>, offer: Option<Offer>) -> Result<Errand> {
        let offer = offer.filter(|offer| offers::has(&self.state.tree, offer));
        let owner = |offer: &Offer| {
            self.shown
                .iter()
                .find(|shown| Some(shown.controller.id()) == offer.owner)
        };
        let Some((offer, owner)) = offer
            .as_ref()
            .and_then(|offer| Some((offer, owner(offer)?)))
        else {
            return Err(Error::new(
                ErrorKind::Action,
                "the browser asked for an action that is not on offer",
            ));
        };
        let action = owner
            .lineage
            .controllers()
            .find_map(|controller| controller.decode(&offer.action));
        let action = action.ok_or_else(|| unhandled(&offer.action))??;
        Ok(Errand::new(
            Request { action, event },
            owner.lineage.clone(),
        ))
    }

    /// Returns whether the action was resolved.
    pub(super) async fn perform(&mut self, mut errand: Errand) -> bool {
        let Errand {
            request,
            from,
            then,
            ..
        } = &mut errand;
        self.app.delegate.requested(request);
        let result = self.deliver(request, from).await;
        match &result {
            Ok(_) => self.app.delegate.resolved(request),
            Err(error) => self.app.delegate.rejected(request, error),
        }
        let is_resolved = result.is_ok();
        match catch_unwind(AssertUnwindSafe(|| then.take()?(result))) {
            Ok(next) => self.errands.extend(next),
            Err(payload) => self.app.delegate.failed(&panicked(payload)),
        }
        is_resolved
    }

    async fn deliver(&mut self, request: &mut Request, from: &Lineage) -> Result<AnyOutput> {
        let (mut target, mut lineage) = handler(request, from)?;
        // Each parent is asked once, so a replacement is seen by those further out, and routing ends.
        let parents: Vec<_> = lineage.parents().outwards().collect();
        for (parent, place) in parents {
            if lineage
                .parents()
                .controllers()
                .all(|other| other.id() != parent.id())
            {
                continue;
            }
            let mut cx = self.context(&*parent, place.clone(), request.event.clone());
            let route = guarded(parent.intercept(request, &mut cx)).await;
            self.absorb(cx);
            match route?.0 {
                Verdict::Pass => {}
                Verdict::Reject(reason) => return Err(Error::custom(reason)),
                Verdict::Replace(action, child) => {
                    request.action = action;
                    (target, lineage) =
                        handler(request, &child.map_or(place.clone(), |it| place.with(&it)))?;
                }
            }
        }
        let mut cx = self.context(&*target, lineage, request.event.clone());
        let output = guarded(target.handle(request, &mut cx)).await;
        self.absorb(cx);
        output
    }
}

fn handler(request: &Request, from: &Lineage) -> Result<(Arc<dyn AnyController>, Lineage)> {
    let mut controllers = from.outwards();
    let found =
        controllers.find(|(controller, _)| controller.action_type() == request.action_type());
    found.ok_or_else(|| unhandled(&request.to_string()))
}

fn unhandled(action: &str) -> Error {
    Error::new(
        ErrorKind::Action,
        format!("no controller handles `{action}`"),
    )
    .with_help("make its type the `Action` of the controller that shows it, or of one around that")
}
