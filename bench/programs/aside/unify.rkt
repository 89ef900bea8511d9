#lang racket
;; Unification of types, with an occurs check; counts the pairs of small types that unify, and a clash raises.
;; A base type is an integer, a variable is a vector that holds its link, and an arrow is a pair.
(define (resolve t) (match t [(vector #f) t] [(vector link) (resolve link)] [_ t]))
(define (occurs? v type)
  (match (resolve type)
    [(cons arg result) (if (occurs? v arg) #t (occurs? v result))]
    [t (eq? t v)]))
(define (bind! v t) (if (occurs? v t) (raise 0) (vector-set! v 0 t)))
(define (unify! first second)
  (let ((s (resolve first)) (t (resolve second)))
    (cond [(if (cons? s) (cons? t) #f) (begin (unify! (car s) (car t)) (unify! (cdr s) (cdr t)))]
          [(eq? s t) (void)]
          [(vector? s) (bind! s t)]
          [(vector? t) (bind! t s)]
          [else (raise 0)])))
(define (fold f acc xs) (match xs ['() acc] [(cons x rest) (fold f (f acc x) rest)]))
(define (fold-pairs f start xs) (fold (λ (acc s) (fold (λ (acc t) (f acc s t)) acc xs)) start xs))
(define (types leaves depth)
  (if (zero? depth) leaves (fold-pairs (λ (acc s t) (cons (cons s t) acc)) leaves (types leaves (sub1 depth)))))
(let* ((a (vector #f))
       (b (vector #f))
       (c (vector #f))
       (attempt (λ (count s t)
                  (begin (begin (vector-set! a 0 #f) (begin (vector-set! b 0 #f) (vector-set! c 0 #f)))
                         (with-handlers ([(λ (e) (integer? e)) (λ (e) count)]) (begin (unify! s t) (add1 count)))))))
  (fold-pairs attempt 0 (types (list 1 2 a b c) 2)))
