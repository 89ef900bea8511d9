#lang racket
(define (join before a b)
  (if (empty? a) b
      (if (empty? b) a
          (if (before (car b) (car a)) (cons (car b) (join before a (cdr b))) (cons (car a) (join before (cdr a) b))))))
(define (split l a b) (if (empty? l) (cons a b) (split (cdr l) (cons (car l) b) a)))
(define (order before l)
  (match l
    [(cons _ (cons _ _)) (match (split l '() '()) [(cons a b) (join before (order before a) (order before b))])]
    [_ l]))
(define (scatter k x l) (if (zero? k) l (scatter (sub1 k) (if (< x 38231) (+ x 61772) (- x 38231)) (cons x l))))
(define (rounds k sum)
  (if (zero? k) sum
      (let ((l (scatter 20000 k '())))
        (rounds (sub1 k) (+ sum (+ (car (order (λ (a b) (< a b)) l)) (car (order (λ (a b) (< b a)) l))))))))
(rounds 20 0)
