#lang racket
;; An evaluator for expression trees; an environment is a function, and an unbound name raises.
(define (num n) (vector 0 n))
(define (var name) (vector 1 name))
(define (plus a b) (vector 2 a b))
(define (minus a b) (vector 3 a b))
(define (bind name e body) (vector 4 name e body))
(define (or-else a b) (vector 5 a b))
(define (no-names name) (raise name))
(define (extend env name value) (λ (wanted) (if (= wanted name) value (env wanted))))
(define (evaluate e env)
  (match e
    [(vector 0 n) n]
    [(vector 1 name) (env name)]
    [(vector 2 a b) (+ (evaluate a env) (evaluate b env))]
    [(vector 3 a b) (- (evaluate a env) (evaluate b env))]
    [(vector 4 name bound body) (evaluate body (extend env name (evaluate bound env)))]
    [(vector 5 a b) (with-handlers ([(λ (name) #t) (λ (name) (evaluate b env))]) (evaluate a env))]))
(define (build depth)
  (cond [(= depth 0) (plus (var 0) (num 3))]
        [(= depth 1) (bind 1 (or-else (var 4) (num 2)) (plus (build 0) (var 1)))]
        [else (bind depth (plus (var 0) (num depth)) (plus (build (- depth 1)) (minus (var depth) (build (- depth 2)))))]))
(define (runs program k sum) (if (zero? k) sum (runs program (sub1 k) (+ sum (evaluate program (extend no-names 0 k))))))
(runs (build 12) 2500 0)
