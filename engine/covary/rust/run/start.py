"""From source to the end of `main`, and from there to a `Run`."""

from __future__ import annotations

import gc
from typing import TYPE_CHECKING

from covary.limits import Unsupported
from covary.messages import Text
from covary.report import START, Diagnostic, Report
from covary.rust.run.concrete import Types
from covary.rust.run.linker import Linker
from covary.rust.run.program import Program
from covary.rust.run.runtime.machine import ConstantFailed, Exit, Machine, Panic
from covary.rust.run.runtime.picture import draw
from covary.rust.run.runtime.watch import Undefined
from covary.rust.types.ty import UNIT, FnDef

if TYPE_CHECKING:
    from covary.options import Options
    from covary.running.records import Run
    from covary.running.session import Session

_PANICKED = Text("the program panicked: {message}", "程序发生了 panic：{message}")


def run(source: str, options: Options, session: Session) -> Run:
    program = Program(source, options)
    if program.report.verdict != "ok":
        forcible = program.prepare_to_force()
        if not (forcible and session.force):
            return session.refused(program.report, forcible)
        session.overridden = program.report.diagnostics
    main = program.main()
    if isinstance(main, Diagnostic):
        return session.refused(Report.of([main]))
    machine = Machine(session, watched=program.needs_watching(), threaded=program.may_spawn())
    linker = Linker(Types(program.cx), machine, program.locate)
    # Unlike a check, a run makes garbage, and what it leaks may be cyclic. Its guard restores the setting.
    gc.enable()
    try:
        try:
            if linker.types.output_of(main, ()) == UNIT:
                machine.start(linker.link(linker.function(main, ())))
                code = 0
            else:
                start = linker.helper("run_main", FnDef(main), linker.types.output_of(main, ()))
                code = machine.start(linker.link(start), ())
        finally:
            machine.settle_steps()
    except Exit as ending:
        code = ending.code
    except Panic as panic:
        return session.panicked(Diagnostic(None, panic.span, _PANICKED.format(message=panic.message)))
    except ConstantFailed as failure:
        return session.refused(Report.of([failure.diagnostic]))
    except Undefined as fault:
        return session.undefined(fault.diagnostic, draw(linker.types, fault))
    except Unsupported as stop:
        if stop.span == START:
            stop.span = machine.where(stop.__traceback__)
        return session.unsupported(stop.diagnostic)
    finally:
        gc.disable()
    return session.finished(code)
