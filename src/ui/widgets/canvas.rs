//! Paints a scene on a canvas.

use js_sys::Array;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use crate::chart::{Anchor, FONT, Item, Paint, Scene, Shape, Theme};

/// Each change of the context's state is a call into the browser, so the last ones are remembered.
struct Painter {
    context: CanvasRenderingContext2d,
    theme: Theme,
    fill: Option<Paint>,
    stroke: Option<(Paint, f64, bool)>,
    opacity: f64,
    font: Option<(f64, bool, Anchor)>,
}

impl Painter {
    fn prepare(&mut self, item: &Item) -> Result<(), JsValue> {
        if let Some(fill) = item.fill.filter(|&fill| self.fill.replace(fill) != Some(fill)) {
            self.context.set_fill_style_str(&fill.colour(self.theme));
        }
        let stroke = item.stroke.map(|(paint, width)| (paint, width, item.dashed));
        if let Some((paint, width, dashed)) = stroke.filter(|&stroke| self.stroke.replace(stroke) != Some(stroke)) {
            self.context.set_stroke_style_str(&paint.colour(self.theme));
            self.context.set_line_width(width);
            self.context.set_line_dash(&JsValue::from(if dashed {
                Array::of2(&4.into(), &3.into())
            } else {
                Array::new()
            }))?;
        }
        if std::mem::replace(&mut self.opacity, item.opacity) != item.opacity {
            self.context.set_global_alpha(item.opacity);
        }
        Ok(())
    }

    fn trace(&self, points: &[(f64, f64)]) {
        points.iter().take(1).for_each(|&(x, y)| self.context.move_to(x, y));
        points.iter().skip(1).for_each(|&(x, y)| self.context.line_to(x, y));
    }

    fn paint(&mut self, item: &Item) -> Result<(), JsValue> {
        self.prepare(item)?;
        let context = &self.context;
        match &item.shape {
            Shape::Rect { area, radius } if *radius == 0.0 && item.stroke.is_none() => {
                context.fill_rect(area.x, area.y, area.width, area.height);
                return Ok(());
            }
            Shape::Text { at, text, size, anchor, bold } => {
                if self.font.replace((*size, *bold, *anchor)) != Some((*size, *bold, *anchor)) {
                    context.set_font(&format!("{} {size}px {FONT}", if *bold { 700 } else { 400 }));
                    context.set_text_align(["left", "center", "right"][*anchor as usize]);
                }
                return context.fill_text(text, at.0, at.1 + 0.35 * size);
            }
            _ => context.begin_path(),
        }
        match &item.shape {
            Shape::Rect { area, radius } => {
                context.round_rect_with_f64(area.x, area.y, area.width, area.height, *radius)?
            }
            Shape::Hatch(area) => Shape::hatch_lines(*area).for_each(|line| self.trace(&line)),
            Shape::Line(points) => self.trace(points),
            Shape::Polygon(corners) => {
                self.trace(corners);
                context.close_path();
            }
            Shape::Curve([from, first, second, to]) => {
                context.move_to(from.0, from.1);
                context.bezier_curve_to(first.0, first.1, second.0, second.1, to.0, to.1);
            }
            Shape::Text { .. } => {}
        }
        item.fill.inspect(|_| context.fill());
        item.stroke.inspect(|_| context.stroke());
        Ok(())
    }
}

/// `scale` is the number of device pixels to a CSS pixel.
pub fn paint(canvas: &HtmlCanvasElement, scene: &Scene, theme: Theme, scale: f64) -> Option<()> {
    // Setting the size also clears the canvas and resets its state.
    canvas.set_width((scene.width * scale).round() as u32);
    canvas.set_height((scene.height * scale).round() as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    context.scale(scale, scale).ok()?;
    let mut painter = Painter { context, theme, fill: None, stroke: None, opacity: 1.0, font: None };
    scene.items.iter().try_for_each(|item| painter.paint(item)).ok()
}
