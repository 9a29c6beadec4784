/* The dangling else: one shift/reduce conflict. */
%token IF THEN ELSE ID
%left '+'
%%
statement: IF e THEN statement                { $$ = make_if($2, $4, 0); }
         | IF e THEN statement ELSE statement { $$ = make_if($2, $4, $6); }
         | ID '=' e                           { $$ = make_assignment($1, $3); }
         ;
e: e '+' e | ID ;
