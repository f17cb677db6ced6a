NAME plant
OBJSENSE MAX
ROWS
 N profit
 L metal
 L wood
 L labour
COLUMNS
 doors   profit 3  metal 1
 doors   labour 3
 windows profit 5  wood 2
 windows labour 2
RHS
 rhs metal 4  wood 12
 rhs labour 18
ENDATA
