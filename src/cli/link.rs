//! `flowshop link`: an address that opens an instance, a step or a result in the playground.

use super::input::{InstanceArgs, RunArgs, parse_order_flag};
use super::{output, solve};
use crate::formats::{Link, SAFE_LENGTH, Source, pack};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    instance: InstanceArgs,
    #[command(flatten)]
    run: RunArgs,
    /// Open at this step of the run
    #[arg(long, value_name = "N", conflicts_with_all = ["order", "solve"])]
    step: Option<u64>,
    /// Open with this order made by hand
    #[arg(long, conflicts_with = "solve")]
    order: Option<String>,
    /// Solve now, and put the finished schedule into the link
    #[arg(long)]
    solve: bool,
    /// Show only the transport, the step and the chart, for an iframe
    #[arg(long)]
    embed: bool,
    /// The address of the playground; without it, only the part from # on is printed
    #[arg(long, value_name = "URL", default_value = "")]
    base: String,
}

pub fn run(args: &Args) -> Result<(), String> {
    let loaded = args.instance.load()?;
    let (problem, settings) = (&loaded.problem, args.run.settings(&loaded)?);
    let mut link = Link {
        source: loaded.link.source.clone().or_else(|| Some(Source::Data(pack(problem.instance())))),
        step: args.step.unwrap_or(0),
        order: args.order.as_ref().map(|text| parse_order_flag("--order", problem.instance(), text)).transpose()?,
        schedule: args
            .solve
            .then(|| solve::solve_checked(problem, &settings, 1))
            .transpose()?
            .map(|outcome| outcome.solution),
        embed: args.embed || loaded.link.embed,
        settings,
        ..loaded.link.clone()
    };
    // A link that is only given a base or a frame still shows what it did.
    if args.step.is_none() && args.order.is_none() && !args.solve && !args.run.are_given() {
        (link.step, link.order, link.schedule) = (loaded.link.step, loaded.link.order, loaded.link.schedule);
    }
    let address = format!("{}#{}", args.base.split('#').next().unwrap_or_default(), link.fragment());
    if address.len() > SAFE_LENGTH {
        eprintln!(
            "This link has {} characters, and chat apps may cut it past 2,000. Consider sending the file.",
            address.len()
        );
    }
    output::write(None, address + "\n")
}
