//! The root component: it feeds the reducer with events, and carries out its effects.

mod events;
mod files;
mod history;
mod pool;
mod storage;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use web_sys::{Document, FocusOptions, HtmlElement, HtmlInputElement, Window};
use yew::prelude::*;

pub use files::read_file;

use super::state::{Action, Effect, LAST_KEY, Send, State};
use super::view;

/// More workers than this gain little, and each takes memory.
const MOST_WORKERS: usize = 8;

pub fn window() -> Window {
    web_sys::window().expect("the page runs in a window")
}

pub fn document() -> Document {
    window().document().expect("a window has a document")
}

/// The page's address, without its fragment.
pub fn base_address() -> String {
    window().location().href().unwrap_or_default().split('#').next().unwrap_or_default().into()
}

pub fn fresh_seed() -> u32 {
    getrandom::u32().unwrap_or(1) % 100_000
}

enum Message {
    Action(Action),
    /// The user has changed the address, or gone back or forward.
    Navigated,
    WriteAddress,
}

struct App {
    state: State,
    send: Send,
    pool: pool::Pool,
    history: history::History,
    timer: Option<Timeout>,
    focus: Option<String>,
    _listeners: Vec<EventListener>,
}

impl App {
    fn act(&mut self, action: Action) {
        for effect in self.state.update(action) {
            match effect {
                Effect::Post { worker, instance, request } => self.pool.post(worker, instance, &request),
                Effect::Timer(milliseconds, transport) => {
                    let send = self.send.clone();
                    self.timer = Some(Timeout::new(milliseconds, move || send.emit(Action::Transport(transport))));
                }
                Effect::Store(key, value) => storage::write(&key, value.as_deref(), &self.send),
                Effect::Save { name, text } => files::save_text(&name, &text),
                Effect::SavePng { name, scene } => files::save_png(name, &scene),
                Effect::Copy(text) => files::copy(&text, &self.send),
                Effect::Print => drop(window().print()),
                Effect::Focus(selector) => self.focus = Some(selector),
            }
        }
    }
}

impl Component for App {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let send = context.link().callback(Message::Action);
        // One core is left to the page, unless that would halve the search.
        let cores = window().navigator().hardware_concurrency() as usize;
        let workers = (cores - usize::from(cores > 2)).clamp(1, MOST_WORKERS);
        let mut app = App {
            state: State::new(workers),
            pool: pool::Pool::new(send.clone()),
            history: history::History::new(context.link().callback(|()| Message::WriteAddress)),
            timer: None,
            focus: None,
            _listeners: events::listen(&send, context.link().callback(|()| Message::Navigated)),
            send,
        };
        let stored = storage::read_all();
        let last = stored.iter().find(|entry| entry.0 == LAST_KEY).map(|entry| entry.1.clone());
        app.act(events::appearance());
        app.act(Action::Stored(stored));
        app.act(Action::OpenLink(history::fragment().or(last).unwrap_or_default()));
        app
    }

    fn update(&mut self, _: &Context<Self>, message: Message) -> bool {
        let changed = !matches!(message, Message::WriteAddress);
        match message {
            Message::Action(action) => self.act(action),
            Message::Navigated => {
                self.history.navigated();
                self.act(Action::OpenLink(history::fragment().unwrap_or_default()));
            }
            Message::WriteAddress => self.history.wake(),
        }
        self.history.write(&self.state, &self.send);
        changed
    }

    fn view(&self, _: &Context<Self>) -> Html {
        view::page(&self.state, &self.send)
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        let element = self.focus.take().and_then(|selector| document().query_selector(&selector).ok()?);
        if let Some(element) = element.and_then(|element| element.dyn_into::<HtmlElement>().ok()) {
            // The transport is always in view, yet a phone would scroll to where it stands in the page.
            let options = FocusOptions::new();
            options.set_prevent_scroll(element.matches(".transport *").unwrap_or(false));
            // An element that cannot take the focus is no reason to stop.
            let _ = element.focus_with_options(&options);
            element.dyn_ref::<HtmlInputElement>().inspect(|input| input.select());
        }
    }
}

pub fn main() {
    if let Some(root) = document().get_element_by_id("app") {
        yew::Renderer::<App>::with_root(root).render();
    }
}
