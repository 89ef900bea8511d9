package d

import "github.com/unwind-lang/unwind/semantics"

// No program can spell these names, so the encodings capture nothing.
const (
	returnTag  = "a return"
	furtherTag = "one call further" // wraps a returned value once for each further call to leave
	freshValue = "a value"
	freshLoop  = "a loop"
)

// encodeReturn makes a Return raise an exception that every function body catches.
func encodeReturn(e semantics.Term) semantics.Term {
	value := &semantics.Var{Name: freshValue}
	switch e := e.(type) {
	case *semantics.Return:
		if e.Nested {
			return raiseReturn(catchReturn(e.Result, raiseReturn(tagged(furtherTag, value))))
		}
		return raiseReturn(e.Result)
	case *semantics.Fun:
		fun := *e
		fun.Body = catchReturn(e.Body, &semantics.If{
			Cond: primitive(semantics.Prim{Op: semantics.HasTag, Tag: furtherTag}, value),
			Then: raiseReturn(primitive(semantics.Prim{Op: semantics.Field}, value)),
			Else: value,
		})
		return &fun
	}
	return e
}

// decodeReturn reads an uncaught exception of the encoding as the Return that it stands for.
func decodeReturn(o semantics.Outcome) semantics.Outcome {
	for {
		d, ok := o.Value.(*semantics.Data)
		if !ok || d.Tag != returnTag && d.Tag != furtherTag {
			return o
		}
		o.End, o.Value, o.Returns = semantics.Returned, d.Fields[0], o.Returns+1
	}
}

func raiseReturn(e semantics.Term) semantics.Term { return &semantics.Raise{Exn: tagged(returnTag, e)} }

func catchReturn(body, handler semantics.Term) semantics.Term {
	return &semantics.Try{Body: body, Tag: returnTag, Name: freshValue, Handler: handler}
}

func tagged(tag string, e semantics.Term) semantics.Term {
	return primitive(semantics.Prim{Op: semantics.MakeData, Tag: tag}, e)
}

func primitive(prim semantics.Prim, operand semantics.Term) semantics.Term {
	return &semantics.Primitive{Prim: &prim, Args: []semantics.Term{operand}}
}

// expandMacro writes ";" as a call that ignores its argument, and While as a recursive function.
func expandMacro(e semantics.Term) semantics.Term {
	ignoring := func(body semantics.Term) *semantics.Fun {
		return &semantics.Fun{Params: []string{freshValue}, Body: body}
	}
	call := func(fun, arg semantics.Term) semantics.Term {
		return &semantics.Apply{Fun: fun, Args: []semantics.Term{arg}}
	}
	switch e := e.(type) {
	case *semantics.Seq:
		return call(ignoring(e.Second), e.First)
	case *semantics.While:
		loop, zero := &semantics.Var{Name: freshLoop}, &semantics.Lit{Value: semantics.Int(0)}
		turn := &semantics.If{Node: e.Node, Cond: e.Cond, Then: call(loop, e.Body), Else: zero, NotBool: e.NotBool}
		return &semantics.LetRec{Names: []string{freshLoop}, Funs: []*semantics.Fun{ignoring(turn)}, Body: call(loop, zero)}
	}
	return e
}
