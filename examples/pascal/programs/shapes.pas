{ Structural typing: what a type holds matters, and its name does not. }
program Shapes;
type
  Point = record x, y: integer end;
  Pixel = record colour, y, x: integer end;
  List = ^record head: Point; tail: List end;
  Chain = ^record head: Point; tail: ^record head: Point; tail: Chain end end;
var
  dot: Pixel;
  points: List;
  same: Chain;
  i: integer;

procedure Push(var into: List; p: Point);
var cell: List;
begin
  new(cell);
  cell^.head := p;
  cell^.tail := into;
  into := cell
end;

begin
  for i := 1 to 3 do
  begin
    dot.x := i;
    dot.y := i * i;
    Push(points, dot) { a Pixel is a Point, and more }
  end;
  same := points; { the two recursive types are equal }
  while same <> nil do
  begin
    case same^.head.x of
      1: write('first ');
      2: write('second ')
      otherwise write('later ')
    end;
    writeln(same^.head.y);
    same := same^.tail
  end
end.
