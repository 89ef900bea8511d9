#lang racket
;; Conway's game of life on a small board whose edges wrap; adds up the population of each generation.
(define (row) (make-vector 8 0))
(define (board) (vector (row) (row) (row) (row) (row) (row) (row) (row)))
(define (put! grid x y cell) (vector-set! (vector-ref grid y) x cell))
(define (wrap i) (cond [(< i 0) 7] [(< 7 i) 0] [else i]))
(define (three cells x) (+ (vector-ref cells (wrap (sub1 x))) (vector-ref cells x) (vector-ref cells (wrap (add1 x)))))
(define (fate grid x y)
  (let* ((here (vector-ref (vector-ref grid y) x))
         (around (- (+ (three (vector-ref grid (wrap (sub1 y))) x) (three (vector-ref grid y) x) (three (vector-ref grid (wrap (add1 y))) x))
                    here)))
    (cond [(= around 3) 1] [(= around 2) here] [else 0])))
(define (step old new x y alive)
  (cond [(= y 8) alive]
        [(= x 8) (step old new 0 (add1 y) alive)]
        [else (let ((cell (fate old x y))) (begin (put! new x y cell) (step old new (add1 x) y (+ alive cell))))]))
(define (run old new generations total)
  (if (zero? generations) total (run new old (sub1 generations) (+ total (step old new 0 0 0)))))
(let ((glider (board)))
  (begin (begin (put! glider 1 0 1) (put! glider 2 1 1))
         (begin (begin (put! glider 0 2 1) (put! glider 1 2 1))
                (begin (put! glider 2 2 1) (run glider (board) 20000 0)))))
