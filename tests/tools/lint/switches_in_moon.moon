-- options: --disable-rule unused-import
import insert from table
print kettle -- lint: ignore unknown-global (the host sets it)
-- lint: ignore unused-variable
spare = 1
print "done"
