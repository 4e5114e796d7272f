//! A row of either ranking, as JSON and as flags.

use mdsc_core::code::{Parameter, Parameters};
use mdsc_core::optimise::Plan;
use serde_json::{Value, json};

use crate::report::parameter_map;
use crate::source::flag;

pub fn parameter_flags(parameters: Parameters) -> String {
    Parameter::ALL.map(|name| format!("{} {}", flag(name), parameters.get(name))).join(" ")
}

pub fn shape(parameters: Parameters) -> Value {
    json!({
        "parameters": parameter_map(parameters),
        "length": parameters.length(),
        "design_rate": parameters.design_rate(),
    })
}

pub fn entry(plan: &Plan) -> Value {
    let mut value = shape(plan.parameters);
    for (key, figure) in [
        ("threshold_density", plan.threshold_density),
        ("density", plan.density),
        ("expected", plan.expectation.expected),
        ("lower", plan.expectation.lower),
        ("upper", plan.expectation.upper),
        ("e_obj", plan.expectation.active),
    ] {
        value[key] = figure.into();
    }
    value
}
