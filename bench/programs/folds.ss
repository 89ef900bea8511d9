(define (upto n) (if (= n 0) '() (cons n (upto (- n 1)))))
(define (adder a) (lambda (b) (+ a b)))
(define (compose f g) (lambda (x) (f (g x))))
(define numbers (upto 500))
(define (rounds k sum)
  (if (= k 0) sum
      (let ([adders (map adder numbers)] [moved (map (compose (adder k) (adder 1)) numbers)])
        (rounds (- k 1) (+ (fold-left + sum moved) (fold-left (lambda (x f) (f x)) 0 adders))))))
(printf "~a\n" (rounds 10000 0))
