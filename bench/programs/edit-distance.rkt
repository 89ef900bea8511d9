#lang racket
;; Edit distance between lists, a row at a time, with the cost of a change as a closure.
(define (least a b) (if (< a b) a b))
(define (fold f sum xs) (match xs ['() sum] [(cons x rest) (fold f (f sum x) rest)]))
(define (word size letter stride)
  (cond [(zero? size) '()]
        [(< letter 26) (cons letter (word (sub1 size) (+ letter stride) stride))]
        [else (word size (- letter 26) stride)]))
(define (first-row ys n) (if (empty? ys) (list n) (cons n (first-row (cdr ys) (add1 n)))))
(define (next-row cost x ys above left)
  (match ys
    ['() (list left)]
    [(cons y more)
     (let ((best (least (add1 (least left (car (cdr above)))) (+ (car above) (cost x y)))))
       (cons left (next-row cost x more (cdr above) best)))]))
(define (final xs) (if (empty? (cdr xs)) (car xs) (final (cdr xs))))
(define (distance cost xs ys) (final (fold (λ (row x) (next-row cost x ys row (add1 (car row)))) (first-row ys 0) xs)))
(define (changing price) (λ (x y) (if (= x y) 0 price)))
(define (rounds k sum)
  (if (zero? k) sum
      (let ((xs (word 60 k 7)) (ys (word 50 (+ k k) 11)))
        (rounds (sub1 k) (+ sum (distance (changing 1) xs ys) (distance (changing 2) ys xs))))))
(rounds 600 0)
