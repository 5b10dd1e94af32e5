//! An order that the user arranges by hand.

use super::undo::Undo;
use super::{Effect, Field, Showing, State, Transport};
use crate::model::Order;
use crate::operators::Move;
use crate::solvers::{Settings, find};

const MOST_UNDONE: usize = 500;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum HandAction {
    /// From the schedule that is shown, or at the start from the last order made by hand.
    Begin,
    Leave,
    /// The pointer takes hold of the job at this position, carries it over others, and lets go.
    Grab(usize),
    Carry(usize),
    Release,
    /// By keyboard.
    Shift {
        from: usize,
        to: usize,
    },
    Undo,
    Redo,
    StartFromHere,
    ClearStart,
}

#[derive(Default)]
pub struct Hand {
    pub order: Order,
    pub history: Undo<Order>,
    /// Where the carried job is now, and the order before it was picked up.
    pub held: Option<(usize, Order)>,
}

impl Hand {
    fn keep_for_undo(&mut self, before: Order) {
        if before != self.order && !before.is_empty() {
            self.history.keep(before, (), MOST_UNDONE);
        }
    }
}

impl State {
    pub(super) fn arrange(&mut self, order: Order) {
        self.halt();
        let before = std::mem::replace(&mut self.hand.order, order);
        self.hand.keep_for_undo(before);
        (self.run.showing, self.run.position, self.run.feedback) = (Showing::Hand, 0, None);
    }

    pub(super) fn by_hand(&mut self, action: HandAction) {
        self.errors.remove(&Field::Order);
        let hand = &mut self.hand;
        match action {
            HandAction::Begin => {
                self.halt();
                self.run.before_hand = Some((self.run.showing.clone(), self.run.position));
                let resumes = self.run.showing == Showing::Start && !self.hand.order.is_empty();
                let shown = if resumes { &self.hand.order } else { &self.shown.explained.schedule.order };
                self.arrange(
                    shown
                        .iter()
                        .copied()
                        .chain((0..self.shop.instance.jobs()).filter(|job| !shown.contains(job)))
                        .collect(),
                );
                self.effect(Effect::Focus(".hand button".into()));
            }
            HandAction::Leave => {
                (self.run.showing, self.run.position) = self.run.before_hand.take().unwrap_or_default()
            }
            HandAction::Grab(position) => hand.held = Some((position, hand.order.clone())),
            HandAction::Carry(to) => {
                if let Some((from, _)) = hand.held.as_mut().filter(|_| to < hand.order.len()) {
                    Move::Shift { from: std::mem::replace(from, to), to }.apply(&mut hand.order);
                }
            }
            HandAction::Release => hand.held.take().into_iter().for_each(|(_, before)| hand.keep_for_undo(before)),
            HandAction::Shift { from, to } if from.max(to) < hand.order.len() => {
                let order = Move::Shift { from, to }.applied(&hand.order);
                self.arrange(order);
                self.effect(Effect::Focus(format!("[data-position='{to}']")));
            }
            HandAction::Shift { .. } => {}
            HandAction::Undo => _ = hand.history.undo(&mut hand.order),
            HandAction::Redo => _ = hand.history.redo(&mut hand.order),
            HandAction::StartFromHere => {
                let improves = find(&self.settings.algorithm).is_ok_and(|algorithm| !algorithm.is_constructive());
                let settings = if improves {
                    self.settings.clone()
                } else {
                    Settings { seed: self.settings.seed, ..Settings::new("ns") }
                };
                self.change_settings(Settings { start: Some(self.hand.order.clone()), ..settings });
                self.seek(0);
                self.transport(Transport::Step);
            }
            HandAction::ClearStart => self.change_settings(Settings { start: None, ..self.settings.clone() }),
        }
    }
}
