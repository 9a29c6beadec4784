{ Counts the ways to place six queens. The diagonals show arrays with lower bounds. }
program Queens;
var
  column: array [1..6] of boolean;
  rising: array [2..12] of boolean;
  falling: array [-5..5] of boolean;

function Solutions(row: integer): integer;
var c, total: integer;

  procedure Mark(taken: boolean);
  begin
    column[c] := taken;
    rising[row + c] := taken;
    falling[row - c] := taken
  end;

begin
  if row > 6 then total := 1
  else
    for c := 1 to 6 do
      if not (column[c] or rising[row + c] or falling[row - c]) then
      begin
        Mark(true);
        total := total + Solutions(row + 1);
        Mark(false)
      end;
  Solutions := total
end;

begin
  writeln(Solutions(1), ' solutions')
end.
