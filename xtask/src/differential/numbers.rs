//! Cases of arithmetic with [`Number`]s, which have no job of their own.

use std::panic::{AssertUnwindSafe, catch_unwind};

use padic_core::{Error, ErrorKind, Number, Result};
use serde_json::{Value, json};

use super::base::BaseKind;
use super::shapes::Shapes;

/// The members of the operands' balls that the result must hold for, the centres among them.
const MEMBERS: usize = 4;

struct Operand {
    centre: String,
    precision: Option<i64>,
}

pub(super) fn evidence(shapes: &mut Shapes) -> Value {
    let (base, pi) = (shapes.base, &shapes.base.uniformizer);
    let mut operations = vec!["add", "sub", "mul", "div", "pow", "nth_root"];
    if base.small_residue_count().is_some_and(|q| q < 10) {
        operations.push("teichmuller");
    }
    if !base.has_characteristic_p() {
        operations.extend(["log", "exp"]);
    }
    if base.kind == BaseKind::Tower {
        operations.extend(["norm", "trace"]);
    }
    let operation = shapes.random.pick(&operations);
    let n = match operation {
        "nth_root" => match shapes.random.pick(&[2, 2, 3, 4, 5, 6]) {
            n if base.has_characteristic_p() && n % base.p == 0 => base.p as i64 + 1,
            n => n as i64,
        },
        _ => shapes.random.signed(9),
    };
    let operands = [operand(operation, n, shapes), operand("add", n, shapes)];
    let member = |number| {
        operands.each_ref().map(|Operand { centre, precision }| match precision {
            Some(k) if number > 0 => format!("{centre} + {}*{pi}^({k})", shapes.element()),
            _ => centre.clone(),
        })
    };
    let members: Vec<_> = (0..MEMBERS).map(member).collect();
    let mut job = Value::Object(base.keys.clone());
    let result = catch_unwind(AssertUnwindSafe(|| {
        let field = base.field()?;
        let [u, v] = operands.each_ref().map(|Operand { centre, precision }| {
            let error = precision.map(|k| format!(" + O({pi}^({k}))")).unwrap_or_default();
            field.number(&format!("{centre}{error}"))
        });
        operate(operation, u?, v?, n)
    }));
    let answer = match result.unwrap_or_else(|_| Err(Error::new(ErrorKind::Internal, "a panic"))) {
        Ok(number) => {
            json!({"centre": number.to_exact().to_string(), "precision": number.precision()})
        }
        Err(error) => json!({"error": {"kind": error.kind().name(), "message": error.to_string()}}),
    };
    (job["operation"], job["n"]) = (json!(operation), json!(n));
    job["operands"] =
        operands.iter().map(|u| json!({"centre": u.centre, "precision": u.precision})).collect();
    json!({"job": job, "answer": answer, "members": members})
}

/// A first operand in the domain of the operation.
fn operand(operation: &str, n: i64, shapes: &mut Shapes) -> Operand {
    let (base, pi) = (shapes.base, &shapes.base.uniformizer);
    let is_padic = base.kind == BaseKind::Padic;
    let most_digits = shapes.random.pick(&[2, 6, 20, if is_padic { 600 } else { 30 }]);
    let (digits, unit) = (shapes.random.within(1..=most_digits) as i64, shapes.unit());
    let unit = match base.has_characteristic_p() || !is_padic && operation == "exp" {
        true => unit,
        false => format!("{unit}/{}", shapes.unit()),
    };
    let any = shapes.random.signed(4);
    let (centre, valuation) = match operation {
        "nth_root" => (format!("({unit}*{pi}^({any}))^{n}"), n * any),
        "teichmuller" => (unit, 0),
        "log" if !is_padic => (format!("1 + {}", shapes.scalar(1, 4)), 0),
        "exp" => {
            // The series converges past e/(p − 1), and the degree bounds e.
            let least = (u128::from(base.degree) / (base.p - 1)) as i64 + 1 + any.abs();
            (format!("{unit}*{pi}^{least}"), least)
        }
        _ => (format!("{unit}*{pi}^({any})"), any),
    };
    let is_ring_operation = ["add", "sub", "mul", "div", "pow"].contains(&operation);
    let precision = match shapes.random.below(10) {
        0 if is_ring_operation => None,
        1 if is_ring_operation => Some(valuation - digits % 3),
        _ => Some(valuation + digits),
    };
    Operand { centre, precision }
}

fn operate(operation: &str, u: Number, v: Number, n: i64) -> Result<Number> {
    match operation {
        "add" => u.try_add(&v),
        "sub" => u.try_sub(&v),
        "mul" => u.try_mul(&v),
        "div" => u.try_div(&v),
        "pow" => u.pow(n),
        "nth_root" if n == 2 => u.sqrt(),
        "nth_root" => u.nth_root(n as u64),
        "teichmuller" => u.teichmuller(),
        "log" => u.log(),
        "exp" => u.exp(),
        "norm" => u.norm(),
        "trace" => u.trace(),
        _ => unreachable!("{operation} is not drawn"),
    }
}
