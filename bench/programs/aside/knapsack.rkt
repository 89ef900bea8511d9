#lang racket
;; Packs a knapsack by trying each item in and out; the answer is the best value plus the weight of that load.
(define (wrap n limit) (if (< limit n) (- n limit) n))
(define (stock n weight value)
  (if (zero? n) '() (cons (cons weight value) (stock (sub1 n) (wrap (+ weight 7) 23) (wrap (+ value 19) 47)))))
(define (best items room)
  (match items
    ['() (cons 0 '())]
    [(cons (and item (cons weight value)) rest)
     (let ((without (best rest room)))
       (if (< room weight) without
           (match (best rest (- room weight))
             [(cons worth load) (if (< (car without) (+ worth value)) (cons (+ worth value) (cons item load)) without)])))]))
(define (weigh load) (match load ['() 0] [(cons (cons weight _) rest) (+ weight (weigh rest))]))
(match (best (stock 23 5 12) 125) [(cons worth load) (+ worth (weigh load))])
