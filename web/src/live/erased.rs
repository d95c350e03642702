//! A controller of any type, and the line of controllers around it.

use std::any::{Any, TypeId};
use std::sync::{Arc, Weak};

use futures_util::future::BoxFuture;
use pleach_core::{Builder, Result};
use tokio::sync::Mutex;

use super::action::{AnyAction, decode};
use super::{Context, Controller, ControllerId, Outcome, Request, Route};

/// What handling an action returned.
pub(super) type AnyOutput = Box<dyn Any + Send>;

pub(super) struct Held<C> {
    pub(super) id: ControllerId,
    pub(super) state: Mutex<C>,
}

pub(super) trait AnyController: Any + Send + Sync {
    fn id(&self) -> ControllerId;
    fn action_type(&self) -> TypeId;
    fn decode(&self, attribute: &str) -> Option<Result<Box<dyn AnyAction>>>;
    fn build(&self, builder: &mut Builder);
    fn handle<'a>(
        &'a self,
        request: &'a Request,
        cx: &'a mut Context,
    ) -> BoxFuture<'a, Outcome<AnyOutput>>;
    fn intercept<'a>(
        &'a self,
        request: &'a Request,
        cx: &'a mut Context,
    ) -> BoxFuture<'a, Outcome<Route>>;
    fn notify<'a>(&'a self, hook: Hook, cx: &'a mut Context) -> BoxFuture<'a, Outcome>;
}

#[derive(Clone, Copy)]
pub(super) enum Hook {
    WillAppear,
    DidAppear,
    WillDisappear,
    DidDisappear,
}

impl<C: Controller> Held<C> {
    pub(super) fn new(controller: C) -> Arc<Self> {
        Arc::new(Self {
            id: ControllerId::new(),
            state: Mutex::new(controller),
        })
    }
}

impl<C: Controller> AnyController for Held<C> {
    fn id(&self) -> ControllerId {
        self.id
    }

    fn action_type(&self) -> TypeId {
        TypeId::of::<C::Action>()
    }

    fn decode(&self, attribute: &str) -> Option<Result<Box<dyn AnyAction>>> {
        Some(decode::<C::Action>(attribute)?.map(|action| Box::new(action) as _))
    }

    fn build(&self, builder: &mut Builder) {
        match self.state.try_lock() {
            Ok(controller) => builder.view(controller.view()),
            Err(_) => {
                builder.fail("a child cannot be shown while what `Child::state` gave is kept")
            }
        }
    }

    fn handle<'a>(
        &'a self,
        request: &'a Request,
        cx: &'a mut Context,
    ) -> BoxFuture<'a, Outcome<AnyOutput>> {
        Box::pin(async move {
            let action = request
                .action::<C::Action>()
                .ok_or("the action is of another type")?
                .clone();
            Ok(Box::new(self.state.lock().await.handle(action, cx).await?) as AnyOutput)
        })
    }

    fn intercept<'a>(
        &'a self,
        request: &'a Request,
        cx: &'a mut Context,
    ) -> BoxFuture<'a, Outcome<Route>> {
        Box::pin(async move { Ok(self.state.lock().await.intercept(request, cx).await) })
    }

    fn notify<'a>(&'a self, hook: Hook, cx: &'a mut Context) -> BoxFuture<'a, Outcome> {
        Box::pin(async move {
            let mut controller = self.state.lock().await;
            match hook {
                Hook::WillAppear => controller.will_appear(cx).await,
                Hook::DidAppear => controller.did_appear(cx).await,
                Hook::WillDisappear => controller.will_disappear(cx).await,
                Hook::DidDisappear => controller.did_disappear(cx).await,
            }
        })
    }
}

/// A controller and those around it, outermost first. It keeps none of them alive.
#[derive(Clone, Default)]
pub(super) struct Lineage(Vec<Weak<dyn AnyController>>);

impl Lineage {
    pub(super) fn with(&self, child: &Arc<dyn AnyController>) -> Self {
        Self([&self.0[..], &[Arc::downgrade(child)]].concat())
    }

    /// Those that still exist, innermost first.
    pub(super) fn controllers(&self) -> impl Iterator<Item = Arc<dyn AnyController>> {
        self.0.iter().rev().filter_map(Weak::upgrade)
    }

    /// Like [`controllers`](Self::controllers), each with its own lineage.
    pub(super) fn outwards(&self) -> impl Iterator<Item = (Arc<dyn AnyController>, Self)> {
        let controllers = self.0.iter().enumerate().rev();
        controllers
            .filter_map(|(index, weak)| Some((weak.upgrade()?, Self(self.0[..=index].to_vec()))))
    }

    pub(super) fn parents(&self) -> Self {
        Self(self.0[..self.0.len().saturating_sub(1)].to_vec())
    }
}
