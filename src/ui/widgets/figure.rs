//! A scene as SVG, laid out for the space that it gets.

use std::rc::Rc;

use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use crate::chart::{Scene, Theme, svg};

/// The element's size in CSS pixels; zero until it is on the page.
#[hook]
pub fn use_size(node: &NodeRef) -> (f64, f64) {
    let size = use_state_eq(|| (0.0, 0.0));
    let setter = size.setter();
    use_effect_with(node.clone(), |node| {
        let element = node.cast::<Element>();
        let measured = element.clone();
        let measure = move || {
            _ = measured
                .as_ref()
                .inspect(|element| setter.set((element.client_width().into(), element.client_height().into())))
        };
        // The observer also reports the first size, within the frame's own layout.
        let callback = Closure::<dyn Fn()>::new(measure);
        let observer = ResizeObserver::new(callback.as_ref().unchecked_ref()).ok();
        element.zip(observer.as_ref()).inspect(|(element, observer)| observer.observe(element));
        move || {
            observer.inspect(|observer| observer.disconnect());
            drop(callback);
        }
    });
    *size
}

/// Lays a scene out for a width and a height. A scene of another size is scaled to fit.
#[derive(Clone)]
pub struct Drawing(Rc<dyn Fn(f64, f64) -> Scene>);

impl Drawing {
    pub fn new(draw: impl Fn(f64, f64) -> Scene + 'static) -> Drawing {
        Drawing(Rc::new(draw))
    }
}

impl PartialEq for Drawing {
    fn eq(&self, other: &Drawing) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub drawing: Drawing,
    /// For screen readers.
    pub title: AttrValue,
    pub theme: Theme,
    pub class: &'static str,
    /// How long its items travel.
    #[prop_or_default]
    pub seconds: f64,
    /// Hears which target is pointed at.
    #[prop_or_default]
    pub onpoint: Option<Callback<Option<usize>>>,
}

#[component]
pub fn Figure(props: &Props) -> Html {
    let node = use_node_ref();
    let (width, height) = use_size(&node);
    // `svg` escapes all text. The same markup leaves the DOM alone, so a redraw does not replay the motion.
    let markup =
        (width > 0.0).then(|| svg(&(props.drawing.0)(width, height), props.theme, &props.title, props.seconds));
    use_effect_with((node.clone(), markup), |(node, markup)| {
        node.cast::<Element>().inspect(|element| element.set_inner_html(markup.as_deref().unwrap_or_default()));
    });
    let target = |event: PointerEvent| event.target_dyn_into::<Element>()?.get_attribute("data-target")?.parse().ok();
    let onpointerover = props.onpoint.as_ref().map(|onpoint| onpoint.reform(target));
    let onmouseleave = props.onpoint.as_ref().map(|onpoint| onpoint.reform(|_| None));
    html! { <div ref={node} class={classes!("figure", props.class)} {onpointerover} {onmouseleave} /> }
}
