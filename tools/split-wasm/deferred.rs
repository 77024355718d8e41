//! Code that the first part can reach, and yet never runs before the second has arrived.
//!
//! `Session::run` can call the stepper, for one, but only the second part can switch that on. The
//! first part calls such a function through a slot of the table, which the second part fills. Until
//! then the call traps.

use walrus::ir::Value;
use walrus::{
    ConstExpr, ElementItems, ElementKind, FunctionBuilder, FunctionId, FunctionKind, Module,
    TableId,
};

/// Parts of the names of such functions. Ours are marked `#[inline(never)]`, to keep their names.
const DEFERRED: [&str; 3] = [
    "Machine::run_probed",
    "Session>::pursue_probed",
    "::fmt::Debug>::fmt",
];
/// The same for closures behind `dyn`, which are in the table whoever uses them.
const DEFERRED_IN_TABLE: [&str; 3] = ["forth::stepping::", "forth::rebuild::", "forth::history::"];

/// The slots that the second part fills, and with what.
pub struct Deferred {
    table: TableId,
    /// Those of the linker's table.
    old_slots: Vec<(i32, FunctionId)>,
    /// Those that are added to its end, for functions that are called directly.
    new_slots: Vec<(i32, FunctionId)>,
}

fn is_named(module: &Module, id: FunctionId, parts: &[&str]) -> bool {
    let name = module.funcs.get(id).name.as_deref().unwrap_or_default();
    parts.iter().any(|part| name.contains(part))
}

impl Deferred {
    /// Finds them, and makes the table long enough.
    pub fn find(module: &mut Module) -> Self {
        let table = module.tables.main_function_table().unwrap().unwrap();
        let mut old_slots = Vec::new();
        for element in module.elements.iter() {
            if let (
                ElementKind::Active {
                    offset: ConstExpr::Value(Value::I32(start)),
                    ..
                },
                ElementItems::Functions(functions),
            ) = (&element.kind, &element.items)
            {
                let slots = (*start..).zip(functions.iter().copied());
                old_slots.extend(slots.filter(|&(_, id)| is_named(module, id, &DEFERRED_IN_TABLE)));
            }
        }
        let functions = module.funcs.iter_local().map(|(id, _)| id);
        let named = functions.filter(|&id| is_named(module, id, &DEFERRED));
        let new_slots: Vec<_> = (module.tables.get(table).initial as i32..)
            .zip(named)
            .collect();
        let limits = module.tables.get_mut(table);
        limits.initial += new_slots.len() as u64;
        limits.maximum = Some(limits.initial);
        Deferred {
            table,
            old_slots,
            new_slots,
        }
    }

    pub fn is_stub_in_first_part(&self, id: FunctionId) -> bool {
        self.new_slots.iter().any(|(_, deferred)| *deferred == id)
    }

    pub fn leave_out(&self, first: &mut Module) {
        for &(slot, id) in &self.new_slots {
            let ty = first.funcs.get(id).ty();
            let (params, results) = first.types.params_results(ty);
            let (params, results) = (params.to_vec(), results.to_vec());
            let arguments: Vec<_> = params.iter().map(|&kind| first.locals.add(kind)).collect();
            let mut stub = FunctionBuilder::new(&mut first.types, &params, &results);
            let mut body = stub.func_body();
            for &argument in &arguments {
                body.local_get(argument);
            }
            body.i32_const(slot).call_indirect(ty, self.table);
            first.funcs.get_mut(id).kind = FunctionKind::Local(stub.local_func(arguments));
        }
        let mut trap = FunctionBuilder::new(&mut first.types, &[], &[]);
        trap.func_body().unreachable();
        let trap = trap.finish(Vec::new(), &mut first.funcs);
        for element in first.elements.iter_mut() {
            if let ElementItems::Functions(functions) = &mut element.items {
                let is_deferred =
                    |id: &&mut FunctionId| self.old_slots.iter().any(|(_, other)| other == *id);
                functions
                    .iter_mut()
                    .filter(is_deferred)
                    .for_each(|id| *id = trap);
            }
        }
    }

    pub fn fill_in(&self, second: &mut Module) {
        for &(slot, id) in self.old_slots.iter().chain(&self.new_slots) {
            let kind = ElementKind::Active {
                table: self.table,
                offset: ConstExpr::Value(Value::I32(slot)),
            };
            second.elements.add(kind, ElementItems::Functions(vec![id]));
        }
    }
}
