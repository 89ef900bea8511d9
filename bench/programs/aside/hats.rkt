#lang racket
;; Lists every way to hand back some hats, and counts the ways in which nobody gets their own.
(define (map-list f xs) (match xs ['() '()] [(cons x rest) (cons (f x) (map-list f rest))]))
(define (join front back) (match front ['() back] [(cons x rest) (cons x (join rest back))]))
(define (flat-map f xs) (match xs ['() '()] [(cons x rest) (join (f x) (flat-map f rest))]))
(define (count-if test xs n) (match xs ['() n] [(cons x rest) (count-if test rest (if (test x) (add1 n) n))]))
(define (from-to low high) (if (< high low) '() (cons low (from-to (add1 low) high))))
(define (insertions x xs)
  (match xs
    ['() (list (list x))]
    [(cons first rest) (cons (cons x xs) (map-list (λ (tail) (cons first tail)) (insertions x rest)))]))
(define (orders xs)
  (match xs
    ['() (list '())]
    [(cons first rest) (flat-map (λ (order) (insertions first order)) (orders rest))]))
(define (all-wrong? order owner) (match order ['() #t] [(cons hat rest) (if (= hat owner) #f (all-wrong? rest (add1 owner)))]))
(define (mixups n) (count-if (λ (order) (all-wrong? order 1)) (orders (from-to 1 n)) 0))
(define (parties i total) (if (zero? i) total (parties (sub1 i) (+ total (mixups 7)))))
(parties 20 0)
