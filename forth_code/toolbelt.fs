\ Everyday words of embedded Forths that the standard lacks.

begin-library
part shared/number.fs
part words/classic.fs
part shared/classic.fs
part words/embedded.fs
part words/vocabularies.fs
part shared/assign.fs
part shared/user.fs
part toolbelt/cells.fs
part toolbelt/text.fs
part toolbelt/compiler.fs
end-library
