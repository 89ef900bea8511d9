#lang racket
(define (upto n) (if (zero? n) '() (cons n (upto (sub1 n)))))
(define (map f xs) (match xs ['() '()] [(cons x rest) (cons (f x) (map f rest))]))
(define (fold f total xs) (match xs ['() total] [(cons x rest) (fold f (f total x) rest)]))
(define (adder a) (λ (b) (+ a b)))
(define (compose f g) (λ (x) (f (g x))))
(define (rounds numbers k sum)
  (if (zero? k) sum
      (let ((adders (map adder numbers)))
        (let ((moved (map (compose (adder k) (adder 1)) numbers)))
          (rounds numbers (sub1 k) (+ (fold (λ (a b) (+ a b)) sum moved) (fold (λ (x f) (f x)) 0 adders)))))))
(rounds (upto 500) 10000 0)
