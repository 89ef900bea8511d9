#lang racket
;; Builds Huffman trees, encodes a message with each and decodes it again; adds up the bits and the symbols.
(define (insert entry forest)
  (cond [(empty? forest) (list entry)]
        [(< (car (car forest)) (car entry)) (cons (car forest) (insert entry (cdr forest)))]
        [else (cons entry forest)]))
(define (leaves n weight) (if (zero? n) '() (insert (cons weight n) (leaves (sub1 n) (+ weight n)))))
(define (build forest)
  (match forest
    [(list (cons _ tree)) tree]
    [(cons (cons weight tree) (cons (cons weight2 tree2) others))
     (build (insert (cons (+ weight weight2) (cons tree tree2)) others))]))
(define (reverse-onto xs onto) (match xs ['() onto] [(cons x rest) (reverse-onto rest (cons x onto))]))
(define (codes tree path table)
  (match tree
    [(cons left right) (codes left (cons 0 path) (codes right (cons 1 path) table))]
    [symbol (cons (cons symbol path) table)]))
(define (lookup symbol table) (match table [(cons (cons key path) rest) (if (= key symbol) path (lookup symbol rest))]))
(define (encode text table) (match text ['() '()] [(cons symbol rest) (reverse-onto (lookup symbol table) (encode rest table))]))
(define (decode root tree bits)
  (cond [(integer? tree) (cons tree (decode root root bits))]
        [(empty? bits) '()]
        [else (decode root (if (zero? (car bits)) (car tree) (cdr tree)) (cdr bits))]))
(define (message n symbol) (if (zero? n) '() (cons symbol (message (sub1 n) (if (< 19 symbol) (- symbol 19) (+ symbol 7))))))
(define (sum xs n) (match xs ['() n] [(cons x rest) (sum rest (+ n x))]))
(define (rounds i text total)
  (if (zero? i) total
      (let* ((tree (build (leaves 26 i))) (bits (encode text (codes tree '() '()))))
        (rounds (sub1 i) text (+ total (length bits) (sum (decode tree tree bits) 0))))))
(rounds 1000 (message 400 1) 0)
