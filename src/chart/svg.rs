//! Paints a scene as SVG, for the page and for export.

use std::fmt::Write;

use super::{Anchor, FONT, Item, Scene, Shape, Theme};

/// Users' text as XML or HTML text.
pub fn escape(text: &str) -> String {
    let allowed = |letter: &char| !letter.is_control() && !matches!(letter, '\u{fffe}' | '\u{ffff}');
    let plain: String = text.chars().map(|letter| if allowed(&letter) { letter } else { ' ' }).collect();
    plain.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn short(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}

fn points(points: &[(f64, f64)]) -> String {
    points.iter().map(|&(x, y)| format!("{},{}", short(x), short(y))).collect::<Vec<_>>().join(" ")
}

/// The element's name, its own attributes, and its text.
fn element(shape: &Shape) -> (&'static str, String, String) {
    let path = |data: String| ("path", format!(r#"d="{data}""#), String::new());
    match shape {
        Shape::Rect { area, radius } => {
            let [x, y, width, height, radius] = [area.x, area.y, area.width, area.height, *radius].map(short);
            ("rect", format!(r#"x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}""#), String::new())
        }
        Shape::Hatch(area) => path(Shape::hatch_lines(*area).map(|line| format!("M{}", points(&line))).collect()),
        Shape::Line(line) => path(format!("M{}", points(line))),
        Shape::Polygon(corners) => path(format!("M{}Z", points(corners))),
        Shape::Curve(curve) => path(format!("M{}C{}", points(&curve[..1]), points(&curve[1..]))),
        Shape::Text { at, text, size, anchor, bold } => {
            let anchor = match anchor {
                Anchor::Start => "start",
                Anchor::Middle => "middle",
                Anchor::End => "end",
            };
            let (x, y, weight) = (short(at.0), short(at.1 + 0.35 * size), if *bold { 700 } else { 400 });
            (
                "text",
                format!(r#"x="{x}" y="{y}" font-size="{size}" font-weight="{weight}" text-anchor="{anchor}""#),
                escape(text),
            )
        }
    }
}

fn paint(out: &mut String, item: &Item, theme: Theme, seconds: f64) -> std::fmt::Result {
    let (name, attributes, text) = element(&item.shape);
    write!(out, r#"<{name} {attributes} fill="{}""#, item.fill.map_or("none".into(), |fill| fill.colour(theme)))?;
    if let Some((stroke, width)) = item.stroke {
        write!(out, r#" stroke="{}" stroke-width="{width}""#, stroke.colour(theme))?;
    }
    if item.dashed {
        write!(out, r#" stroke-dasharray="4 3""#)?;
    }
    if item.opacity < 1.0 {
        write!(out, r#" opacity="{}""#, short(item.opacity))?;
    }
    if let Some(target) = item.target {
        write!(out, r#" data-target="{target}""#)?;
    }
    write!(out, ">{text}")?;
    if let Some(from) = item.travel.filter(|_| seconds > 0.0) {
        let easing = r#"calcMode="spline" keyTimes="0;1" keySplines=".4 0 .2 1""#;
        write!(
            out,
            r#"<animateTransform attributeName="transform" type="translate" values="{};0,0" dur="{seconds}s" {easing}/>"#,
            points(&[from])
        )?;
    }
    write!(out, "</{name}>")
}

/// Travelling items take `seconds` to arrive; 0 gives a still picture.
pub fn svg(scene: &Scene, theme: Theme, title: &str, seconds: f64) -> String {
    let (width, height, title) = (short(scene.width), short(scene.height), escape(title));
    let mut out = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="{FONT}" role="img" aria-label="{title}">"#
    );
    // Writing to a string cannot fail.
    let _ = scene.items.iter().try_for_each(|item| paint(&mut out, item, theme, seconds));
    out + "</svg>\n"
}
