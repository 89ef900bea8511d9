#lang racket
;; Counts a knight's paths that never visit a square twice; a jump off the board raises, and is caught.
(define (row) (make-vector 6 #f))
(define (at v i) (cond [(< i 0) (raise i)] [(< i (vector-length v)) (vector-ref v i)] [else (raise i)]))
(define (sum-over f xs) (match xs ['() 0] [(cons x rest) (+ (f x) (sum-over f rest))]))
(define (free? board x y) (with-handlers ([(λ (i) #t) (λ (i) #f)]) (not (at (at board y) x))))
(define (paths board jumps x y left)
  (cond [(not (free? board x y)) 0]
        [(zero? left) 1]
        [else (begin (vector-set! (vector-ref board y) x #t)
                     (let ((count (sum-over (λ (jump) (paths board jumps (+ x (car jump)) (+ y (cdr jump)) (sub1 left))) jumps)))
                       (begin (vector-set! (vector-ref board y) x #f) count)))]))
(paths (vector (row) (row) (row) (row) (row) (row))
       (list (cons 1 2) (cons 2 1) (cons 2 -1) (cons 1 -2) (cons -1 -2) (cons -2 -1) (cons -2 1) (cons -1 2))
       2 2 11)
