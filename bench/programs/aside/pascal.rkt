#lang racket
;; Binomial coefficients, each read from a row of Pascal's triangle that is built by zipping lists.
(define (zip-with f xs ys)
  (cond [(empty? xs) '()]
        [(empty? ys) '()]
        [else (cons (f (car xs) (car ys)) (zip-with f (cdr xs) (cdr ys)))]))
(define (join xs ys) (match xs ['() ys] [(cons x rest) (cons x (join rest ys))]))
(define (nth xs k) (if (zero? k) (car xs) (nth (cdr xs) (sub1 k))))
(define (iterate f n x) (if (zero? n) x (iterate f (sub1 n) (f x))))
(define (sum-to n f) (if (zero? n) 0 (+ (f n) (sum-to (sub1 n) f))))
(define (next-row row) (zip-with (λ (a b) (+ a b)) (cons 0 row) (join row (list 0))))
(define (choose n k) (nth (iterate next-row n (list 1)) k))
(sum-to 6 (λ (round) (sum-to 36 (λ (n) (sum-to n (λ (k) (choose n k)))))))
